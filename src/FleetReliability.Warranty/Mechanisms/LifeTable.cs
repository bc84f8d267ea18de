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
    private readonly int[] mechanismIndexes;

    /// <summary>Resolves the labels as <see cref="Label"/> describes, or ignores them if <paramref name="pool"/> is set.</summary>
    public LifeTable(IReadOnlyCollection<LifeRow> rows, bool pool = false)
        : this(rows, pool, unfailed: [])
    {
    }

    /// <param name="unfailed">Further mechanisms, which have no failures.</param>
    internal LifeTable(IReadOnlyCollection<LifeRow> rows, bool pool, IReadOnlyList<string> unfailed)
    {
        var given = rows is List<LifeRow> list ? CollectionsMarshal.AsSpan(list) : rows as LifeRow[] ?? [.. rows];
        observations = GC.AllocateUninitializedArray<Observation>(given.Length);
        mechanismIndexes = new int[given.Length];
        var labels = Split(given, observations, mechanismIndexes);

        var mechanismOfLabel = labels.Select(Label.Mechanisms(labels, pool)).ToList();
        var names = mechanismOfLabel.Union(unfailed).Order(StringComparer.OrdinalIgnoreCase);
        var mechanisms = names.DefaultIfEmpty(Label.All).ToList();
        if (labels.Count > 1 || (labels.Count == 1 && unfailed.Count > 0))
        {
            Renumber(mechanismIndexes, [.. mechanismOfLabel.Select(name => mechanisms.IndexOf(name))]);
        }

        Mechanisms = mechanisms;
        Pooled = new LifeSample(observations);
    }

    /// <summary>The mechanisms in alphabetical order. Without failures there is one, <c>all</c>.</summary>
    public IReadOnlyList<string> Mechanisms { get; }

    /// <summary>With each failure's label resolved.</summary>
    public IReadOnlyList<LifeRow> Rows => field ??=
        [.. observations.Select((row, k) => new LifeRow(row, row.IsFailure ? Mechanisms[mechanismIndexes[k]] : null))];

    /// <summary>Every observation, whatever its mechanism.</summary>
    public IEnumerable<Observation> Observations => observations.AsReadOnly();

    /// <summary>The same as one sample.</summary>
    public LifeSample Pooled { get; }

    /// <summary>The greatest age at which any unit was seen, working or failed.</summary>
    public double OldestAge => Pooled.OldestAge;

    /// <summary>One mechanism's data: a unit removed by another is a suspension at the middle of its failure interval.</summary>
    public LifeSample For(string mechanism) => ForAny([mechanism]);

    /// <summary>The data of several mechanisms, taken as one.</summary>
    internal LifeSample ForAny(HashSet<string> mechanisms)
    {
        bool[] isOwn = [.. Mechanisms.Select(mechanisms.Contains)];
        if (!isOwn.Contains(false))
        {
            return Pooled;
        }

        var rows = new Observation[observations.Length];
        for (var k = 0; k < rows.Length; k++)
        {
            var row = observations[k];
            rows[k] = !row.IsFailure || isOwn[mechanismIndexes[k]]
                ? row
                : Observation.Suspension(row.Age, row.Count, row.Entry);
        }

        return new(rows);
    }

    /// <summary>Copies out the observations, and gives the labels as written with each failure's index among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<string> Split(ReadOnlySpan<LifeRow> rows, Observation[] observations, int[] labelIndexes)
    {
        var labels = new OrderedDictionary<string, int>();
        string? lastLabel = null;
        var lastIndex = -1;
        for (var k = 0; k < rows.Length; k++)
        {
            observations[k] = rows[k].Observation;
            if (!observations[k].IsFailure)
            {
                continue;
            }

            // A run of failures with one label needs one look-up.
            if (lastIndex < 0 || !ReferenceEquals(rows[k].Mechanism, lastLabel))
            {
                lastLabel = rows[k].Mechanism;
                labels.TryAdd(lastLabel ?? "", 0, out lastIndex);
            }

            labelIndexes[k] = lastIndex;
        }

        return [.. labels.Keys];
    }

    private static void Renumber(int[] indexes, int[] newIndexOf)
    {
        for (var k = 0; k < indexes.Length; k++)
        {
            indexes[k] = newIndexOf[indexes[k]];
        }
    }
}
