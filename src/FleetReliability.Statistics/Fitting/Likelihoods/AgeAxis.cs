using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Statistics.Fitting;

/// <summary>Ages, or their logs, measured from the mean failure in a unit of the data's own. A search on it is free of the time unit.</summary>
internal readonly record struct AgeAxis(bool IsLog, double Centre, double Unit)
{
    public static AgeAxis Of(LifeSample sample, bool logAges)
    {
        var (rows, centre, reach) = (sample.Terms.Fine.Rows, 0.0, 0.0);
        foreach (var row in rows)
        {
            centre += row.IsFailure ? row.Count * (logAges ? Math.Log(row.Age) : row.Age) / sample.Failures : 0;
        }

        foreach (var row in rows)
        {
            reach = Math.Max(reach, Math.Abs(row.Age - centre));
        }

        return new AgeAxis(logAges, centre, logAges ? 1 : reach / 2);
    }

    public double X(double age) => ((IsLog ? Math.Log(age) : age) - Centre) / Unit;

    /// <summary>The derivative of <see cref="X"/>.</summary>
    public double Derivative(double age) => 1 / (IsLog ? age : Unit);
}
