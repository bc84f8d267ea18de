using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.Nonparametric;

namespace FleetReliability.Warranty.LifeTables;

/// <summary>What to work out from a life table, beyond each mechanism's model. Ages are in the table's own unit.</summary>
public sealed record LifeTableQuestions
{
    /// <summary>Fit by rank regression along this axis, in place of maximum likelihood.</summary>
    public RegressionAxis? Regression { get; init; }

    /// <summary>The plotting positions. By default, median ranks for rank regression and the product-limit estimate otherwise.</summary>
    public PlottingRule? Positions { get; init; }

    /// <summary>Which tied failures get a plotting position, where failures are ranked.</summary>
    public TiedFailures Ties { get; init; }

    /// <summary>Give each mechanism a <see cref="Mechanisms.MechanismResult.Band"/>, for a plot with bounds.</summary>
    public bool Band { get; init; }

    /// <summary>Forecast every survivor over this further age.</summary>
    public double? Horizon { get; init; }

    /// <summary>Give the reliability at each of these ages.</summary>
    public IReadOnlyList<double> Ages { get; init; } = [];

    /// <summary>Give the conditional reliability over this further time, from each of <see cref="Ages"/>.</summary>
    public double? Mission { get; init; }

    /// <summary>Give each mechanism's B-life for each of these shares failed.</summary>
    public IReadOnlyList<double> Fractions { get; init; } = [];
}
