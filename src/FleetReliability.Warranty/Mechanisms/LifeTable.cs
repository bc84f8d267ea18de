using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FleetReliability.Statistics.LifeData;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>An observation, and for a failure the label of its mechanism, if any.</summary>
public readonly record struct LifeRow(Observation Observation, string? Mechanism = null);

/// <summary>Life data whose failures are separated by mechanism.</summary>
public sealed class LifeTable
{
    private readonly Observation[] observations;

    // For each failure, the index of its mechanism.
    private readonly int[] causes;

    /// <summary>Resolves the labels as <see cref="Label"/> describes, or ignores them if <paramref name="pool"/> is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LifeTable(IReadOnlyCollection<LifeRow> rows, bool pool = false)
    {
        var given = rows is List<LifeRow> list ? CollectionsMarshal.AsSpan(list) : rows as LifeRow[] ?? [.. rows];
        var (spellings, last) = (new OrderedDictionary<string, int>(), (Label: (string?)null, Index: -1));
        (observations, causes) = (GC.AllocateUninitializedArray<Observation>(given.Length), new int[given.Length]);
        for (var k = 0; k < given.Length; k++)
        {
            if ((observations[k] = given[k].Observation).IsFailure)
            {
                if (last.Index < 0 || !ReferenceEquals(given[k].Mechanism, last.Label))
                {
                    spellings.TryAdd((last.Label = given[k].Mechanism) ?? "", 0, out last.Index);
                }

                causes[k] = last.Index;
            }
        }

        var names = spellings.Keys.Select(Label.Mechanisms(spellings.Keys, pool)).ToList();
        List<string> mechanisms = [.. names.Distinct().Order(StringComparer.OrdinalIgnoreCase).DefaultIfEmpty(Label.All)];
        var places = names.ConvertAll(name => mechanisms.IndexOf(name));
        for (var k = 0; k < causes.Length && names.Count > 1; k++)
        {
            causes[k] = places[causes[k]];
        }

        (Mechanisms, Pooled) = (mechanisms, new LifeSample(observations));
    }

    /// <summary>The mechanisms in alphabetical order. Without failures there is one, <c>all</c>.</summary>
    public IReadOnlyList<string> Mechanisms { get; }

    /// <summary>With each failure's label resolved.</summary>
    public IReadOnlyList<LifeRow> Rows => field ??= [.. observations.Select((row, k) => new LifeRow(row, row.IsFailure ? Mechanisms[causes[k]] : null))];

    /// <summary>Every observation, whatever its mechanism.</summary>
    public IEnumerable<Observation> Observations => observations.AsReadOnly();

    /// <summary>The same as one sample.</summary>
    public LifeSample Pooled { get; }

    /// <summary>The greatest age at which any unit was seen, working or failed.</summary>
    public double OldestAge => Pooled.OldestAge;

    /// <summary>One mechanism's data: a unit removed by another is a suspension at the middle of its failure interval.</summary>
    public LifeSample For(string mechanism)
    {
        if (Mechanisms is [var only] && only == mechanism)
        {
            return Pooled;
        }

        var (own, rows) = (Mechanisms.ToList().IndexOf(mechanism), new Observation[observations.Length]);
        for (var k = 0; k < rows.Length; k++)
        {
            var row = observations[k];
            rows[k] = !row.IsFailure || causes[k] == own ? row : Observation.Suspension(row.Age, row.Count, row.Entry);
        }

        return new(rows);
    }
}
