using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Effects;

/// <summary>One way of dividing the time at risk. It has a run of columns, one for each of its classes.</summary>
internal readonly record struct Axis(int Start, int Size)
{
    /// <summary>With the padding to whole vectors.</summary>
    public int Width => VectorSums.Padded(Size);

    public int End => Start + Width;

    public Span<double> Of(double[] columns) => columns.AsSpan(Start, Width);
}

/// <summary>The axes of an <see cref="EffectTable"/>, in the order of their columns.</summary>
/// <remarks>A cell's log hazard is the sum of one column from each axis.</remarks>
internal sealed class TableAxes
{
    /// <summary>The class on the axis of seasons for time that spans many months, and so has none.</summary>
    public const int NoSeason = 12;

    private readonly List<Axis> all = [];

    public TableAxes(int bands, int months, IEnumerable<int> attributeLevels, int buildPeriods)
    {
        Age = Add(bands);
        Month = Add(months);
        Season = Add(NoSeason + 1);
        Expiry = Add(2);
        Attributes = [.. attributeLevels.Select(Add)];
        Build = Add(buildPeriods);
    }

    public Axis Age { get; }

    public Axis Month { get; }

    /// <summary>By month of the year, from 0 for January.</summary>
    public Axis Season { get; }

    /// <summary>Class 1 is the last days of cover, and class 0 all other time.</summary>
    public Axis Expiry { get; }

    public IReadOnlyList<Axis> Attributes { get; }

    public Axis Build { get; }

    public IReadOnlyList<Axis> All => all;

    public int Columns => Build.End;

    private Axis Add(int size)
    {
        all.Add(new Axis(all.Count == 0 ? 0 : all[^1].End, size));
        return all[^1];
    }
}
