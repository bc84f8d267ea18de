using System.CommandLine;
using System.Text.Json;
using FleetReliability.App.Commands;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Tests;

/// <summary>The declarations of the analysis options, and the flags that are made from them.</summary>
public class OptionDeclarationTests
{
    private static readonly AnalysisOptions Defaults = new();

    [Fact]
    public void Each_property_is_set_by_one_declaration_which_reads_it_back()
    {
        var properties = typeof(AnalysisOptions).GetProperties();
        var set = new List<string>();
        foreach (var option in AnalysisOptions.Declarations)
        {
            var text = option.OtherValues()[0];
            var changed = option.With(Defaults, text);
            var property = Assert.Single(properties, one => !Equals(one.GetValue(changed), one.GetValue(Defaults)));
            set.Add(property.Name);

            Assert.Equal(text, option.TextOf(changed));
            Assert.Equal(Defaults, option.With(changed, option.DefaultText));
            Assert.Contains(option.Section, OptionSection.All);
        }

        Assert.Equal(properties.Select(property => property.Name), set);
    }

    [Fact]
    public void An_enum_offers_all_of_its_members_by_their_words_in_JSON()
    {
        var options = AnalysisOptions.Declarations.Where(option => option.Kind.ApiType.IsEnum).ToList();

        Assert.NotEmpty(options);
        Assert.All(options, option => Assert.Equal(
            Enum.GetValues(option.Kind.ApiType).Cast<object>()
                .Select(member => JsonSerializer.SerializeToElement(member, AnalysisJson.Options).GetString())
                .Order(),
            option.Kind.Choices.Select(choice => choice.Word).Order()));
    }

    [Theory]
    [MemberData(nameof(OptionSamples.Names), MemberType = typeof(OptionSamples))]
    public void A_flag_sets_its_option_and_fit_has_it_only_where_it_applies(string name)
    {
        var option = OptionText.Declaration(name);
        var flag = AnalysisFlags.Flag(name);
        foreach (var text in option.OtherValues())
        {
            var expected = option.With(Defaults, text);

            Assert.Equal(expected, ReadFlags(forFleet: true, flag, text));
            Assert.Equal(option.AppliesToFit ? expected : null, ReadFlags(forFleet: false, flag, text));
        }
    }

    [Fact]
    public void A_switch_needs_no_value_and_only_a_list_may_repeat()
    {
        Assert.Equal(Defaults, ReadFlags(forFleet: true));
        Assert.Equal(
            new AnalysisOptions { Pool = true, Pin = "Seal=lognormal; Belt=2" },
            ReadFlags(forFleet: true, "--pool", "--pin", "Seal=Lognormal", "--pin", "Belt = 2"));
        Assert.Null(ReadFlags(forFleet: true, "--seed", "2", "--seed", "3"));
    }

    [Fact]
    public async Task The_help_states_defaults_and_choices()
    {
        var help = (await CommandLineTests.RunAsync("analyze", "--help")).Output;

        Assert.Matches(@"--horizon <Nm> .* Default: 12m\.", help);
        Assert.Matches(@"--life-by <time\|usage> .* Default: time\.\s+time = Time in service\s+usage = ", help);
        Assert.Matches(@"--pin <MECHANISM=CHOICE> .* May repeat\.\s+--pool ", help);
    }

    [Theory]
    [InlineData("shape", "101", "Give a Weibull shape from 0.01 to 100, such as 2.5.")]
    [InlineData("pin", "Seal=101", "or a Weibull shape from 0.01 to 100, such as Bearing=2.5.")]
    [InlineData("confidence", "1", "Give a level between 0 and 1, such as 0.9.")]
    [InlineData("claimCost", "-1", "Give an amount of 0 or more, such as 180.50.")]
    [InlineData("futureSales", "2e9", "Give a monthly count from 0 to 1000000000, such as 500.")]
    [InlineData("backtests", "1.5", "Give a whole number from 0 to 40.")]
    [InlineData("horizon", "0m", "Give 1 to 600 months, such as 12m.")]
    [InlineData("lifeBy", "1", "Give time or usage.")]
    [InlineData("pool", "yes", "Give true or false.")]
    [InlineData("currency", "euros", "Give a sign or a code, such as € or CHF.")]
    public void A_refusal_names_the_option_the_value_and_what_it_takes(string name, string text, string remedy)
    {
        var refusal = Assert.Throws<SettingException>(() => Defaults.With(name, text));

        Assert.Equal((name, text), (refusal.Setting, refusal.Value));
        Assert.EndsWith(remedy, refusal.Remedy, StringComparison.Ordinal);
    }

    [Fact]
    public void Values_set_in_code_are_held_to_the_same_rules()
    {
        static string Refused(AnalysisOptions options) => Assert.Throws<SettingException>(options.Check).Setting;

        Assert.Equal("lifeBy", Refused(new() { LifeBy = (LifeScale)7 }));
        Assert.Equal("shape", Refused(new() { Shape = double.NaN }));
        Assert.Equal("model", Refused(new() { Model = "wiebull" }));
    }

    [Fact]
    public void An_optional_date_is_year_month_day_or_blank()
    {
        var kind = new OptionalKind<DateOnly>(new DateKind());

        Assert.Equal("2024-02-29", kind.Write(kind.Read("from", " 2024-02-29 ")));
        Assert.Equal("", kind.Write(kind.Read("from", " ")));
        Assert.Throws<SettingException>(() => kind.Read("from", "2025-02-29"));
    }

    /// <summary>Null where the command line is not understood.</summary>
    private static AnalysisOptions? ReadFlags(bool forFleet, params string[] args)
    {
        var command = new Command("test");
        var flags = new AnalysisFlags(command, forFleet);
        var parsed = command.Parse(args);
        return parsed.Errors.Count == 0 ? flags.Read(parsed) : null;
    }
}
