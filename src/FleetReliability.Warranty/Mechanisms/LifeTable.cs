using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>An observation, and for a failure the label of its mechanism, if any.</summary>
public readonly record struct LifeRow(Observation Observation, string? Mechanism = null);

/// <summary>Life data whose failures are separated by mechanism.</summary>
public sealed class LifeTable
{
    private readonly LifeRow[] rows;

    /// <summary>Resolves the labels as <see cref="Label"/> describes, or ignores them if <paramref name="pool"/> is set.</summary>
    public LifeTable(IReadOnlyCollection<LifeRow> rows, bool pool = false)
    {
        var name = Label.Mechanisms(rows.Where(row => row.Observation.IsFailure).Select(row => row.Mechanism), pool);
        this.rows = [.. rows.Select(row => row with { Mechanism = row.Observation.IsFailure ? name(row.Mechanism) : null })];
        Pooled = new LifeSample(Observations);
        Mechanisms =
        [
            .. this.rows.Select(row => row.Mechanism).OfType<string>().Distinct().Order(StringComparer.OrdinalIgnoreCase).DefaultIfEmpty(Label.All),
        ];
    }

    /// <summary>The mechanisms in alphabetical order. Without failures there is one, <c>all</c>.</summary>
    public IReadOnlyList<string> Mechanisms { get; }

    /// <summary>With each failure's label resolved.</summary>
    public IReadOnlyList<LifeRow> Rows => rows.AsReadOnly();

    /// <summary>Every observation, whatever its mechanism.</summary>
    public IEnumerable<Observation> Observations => rows.Select(row => row.Observation);

    /// <summary>The same as one sample.</summary>
    public LifeSample Pooled { get; }

    /// <summary>The greatest age at which any unit was seen, working or failed.</summary>
    public double OldestAge => Observations.Select(row => row.IsFailure ? row.Upper : row.Lower).DefaultIfEmpty().Max();

    /// <summary>One mechanism's data: a unit removed by another is a suspension at the middle of its failure interval.</summary>
    public LifeSample For(string mechanism) => new(rows.Select(row =>
        row.Mechanism is null || row.Mechanism == mechanism
            ? row.Observation
            : Observation.Suspension(row.Observation.Age, row.Observation.Count, row.Observation.Entry)));
}
