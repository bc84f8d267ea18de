using System.Reflection;
using System.Runtime.CompilerServices;
using FleetReliability.Statistics.Fitting;

namespace FleetReliability.Warranty.Tests;

/// <summary>The rules by which the libraries grow, where the build's record of their API does not hold them.</summary>
public class PublicApiTests
{
    private static readonly Assembly Statistics = typeof(LifeModel).Assembly;
    private static readonly Assembly[] Libraries = [Statistics, typeof(FleetAnalysis).Assembly];

    // One more would break every program that creates the type, and every stored result that lacks the key.
    private static readonly Dictionary<string, string> RequiredMembers = new()
    {
        ["AgeFigures"] = "ByMechanism Incidence Reliability Time",
        ["AnalysisProgress"] = "Share Stage",
        ["ForecastCount"] = "ByMechanism Expected PlugIn",
        ["LifeTableAnalysis"] = "At Failures Mechanisms Observed OldestAge Units Warnings",
        ["MonthForecast"] = "Month",
        ["ProductAnalysis"] = "Alerts AsOf Backtest ConditionalReliability Failures Forecast MeanRepairs Mechanisms "
            + "Name OldestAge Options PastMonths Units UnitsInWarranty Warnings Warranty",
    };

    [Fact]
    public void No_released_member_is_declared_as_removed() =>
        Assert.DoesNotContain(Unreleased(), line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));

    [Fact]
    public void No_new_record_is_positional_and_no_released_one_gains_a_parameter() =>
        Assert.DoesNotContain(Unreleased(), line => line.Contains(".Deconstruct(", StringComparison.Ordinal));

    [Fact]
    public void No_abstract_member_is_added_that_a_users_own_class_would_lack() =>
        Assert.DoesNotContain(Unreleased(), line => line.StartsWith("abstract ", StringComparison.Ordinal));

    [Fact]
    public void No_type_gains_a_required_member()
    {
        static string RequiredOf(Type type) => string.Join(' ', type
            .GetMembers(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(member => member.IsDefined(typeof(RequiredMemberAttribute), inherit: false))
            .Select(member => member.Name)
            .Order(StringComparer.Ordinal));

        var types = Libraries.SelectMany(library => library.ExportedTypes).Where(type => RequiredOf(type) != "");

        Assert.Equal(RequiredMembers, types.ToDictionary(type => type.Name, RequiredOf));
    }

    [Fact]
    public void Only_its_tests_see_the_internals_of_Statistics() => Assert.Equal(
        ["FleetReliability.Statistics.Tests"],
        Statistics.GetCustomAttributes<InternalsVisibleToAttribute>().Select(friend => friend.AssemblyName));

    private static IEnumerable<string> Unreleased() => Libraries.SelectMany(library =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, library.GetName().Name!, "PublicAPI.Unshipped.txt")));
}
