using FleetReliability.Statistics.Prediction;
using FleetReliability.Warranty.Exposure;

namespace FleetReliability.Warranty.Forecasting;

/// <summary>A hazard, with its level now (element 0) and in each month ahead. Null levels are 1.</summary>
internal readonly record struct Hazard(HazardCurve Curve, double[]? Levels = null);

/// <summary>One account of the world: each mechanism's hazard, the hazard of retiring, and a factor on the reporting delays.</summary>
internal sealed record Conditions(Hazard[] Mechanisms, Hazard? Retirement = null, double DelayFactor = 1);

/// <summary>The parts in one position, and the mechanisms that compete for them.</summary>
internal sealed record Field(Runner[] Runners, int FirstMechanism, int Mechanisms);

/// <summary>The share of a mechanism's hazard that is left between two days after the as-of date.</summary>
internal delegate double Remedy(int mechanism, bool coming, double from, double to);

/// <summary>Carries a fleet forward through the calendar, each unit until its cover ends, and gives the claims to expect.</summary>
/// <param name="MonthEnds">In days after the as-of date. They may run on past the horizon.</param>
internal sealed record Projection(IReadOnlyList<Field> Fields, double[] MonthEnds, int HorizonMonths)
{
    public Clock Clock { get; init; }

    public UsageRates Usage { get; init; } = UsageRates.None;

    public double WatchedUsage { get; init; } = double.PositiveInfinity;

    public double CoveredUsage { get; init; } = double.PositiveInfinity;

    public Portion[] Delays { get; init; } = [new Portion(0, 1)];

    /// <summary>Whether a new part takes the place of a failed one, for the rest of the cover.</summary>
    public bool Renews { get; init; }

    public Remedy? Remedy { get; init; }

    /// <summary>The last month of the horizon that will be read, if not all will. Those up to it come out just as they would without.</summary>
    public int? Through { get; init; }

    /// <summary>Within a step, failures divide among the mechanisms as their cumulative hazards rise.</summary>
    public int StepsAMonth { get; init; } = 1;

    /// <summary>The greatest age of a part that the projection reaches, on the scale by which parts age.</summary>
    public double OldestLife => Fields.SelectMany(f => f.Runners).Select(runner => (runner.Rate ?? Usage.Classes[^1].Value) is var rate
        ? Usage.Pace(rate) * (Math.Min(End(runner, Usage.DrivesLife || runner.Rate is not null ? rate : 0), runner.Age + MonthEnds[^1]) - Clock.Lead)
        : 0).Append(0).Max();

    /// <param name="room">Is overwritten with the result, if it is given.</param>
    public Claims Run(Conditions conditions, Claims? room = null)
    {
        var claims = room?.Cleared() ?? new Claims(HorizonMonths, conditions.Mechanisms.Length);
        foreach (var field in Fields)
        {
            foreach (var coming in (ReadOnlySpan<bool>)[false, true])
            {
                if (Array.Exists(field.Runners, runner => runner.IsComing == coming))
                {
                    new Passage(this, field, coming, conditions, claims).Run();
                }
            }
        }

        return claims;
    }

    /// <summary>The age at which a runner's cover ends, by time, retirement or usage.</summary>
    public double End(in Runner runner, double rate) => Math.Min(runner.Covered, CoveredUsage / rate);
}
