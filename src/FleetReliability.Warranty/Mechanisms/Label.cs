using System.Runtime.CompilerServices;
using ADRaffy.ENSNormalize;

namespace FleetReliability.Warranty.Mechanisms;

/// <summary>
/// The rule for names that people type: those that differ only in case, spacing or Unicode composition are one.
/// </summary>
public static class Label
{
    /// <summary>The one mechanism of data without labels.</summary>
    public const string All = "all";

    /// <summary>The mechanism of unlabelled failures among labelled ones.</summary>
    public const string Unknown = "unknown";

    /// <summary>What all spellings of a name have in common.</summary>
    internal static string Key(string name)
    {
        const char FirstCombiningMark = '\u0300';
        var joined = string.Concat(name.Split((char[]?)null));
        var isComposed = !joined.AsSpan().ContainsAnyInRange(FirstCombiningMark, char.MaxValue);
        return (isComposed ? joined : Composed(joined)).ToUpperInvariant();
    }

    /// <summary>Maps each of these failure labels to its mechanism, spelled as first seen.</summary>
    internal static Func<string?, string> Mechanisms(IEnumerable<string?> labels, bool pool)
    {
        var spellings = new Dictionary<string, string>();
        var names = labels.OfType<string>().Distinct().Where(label => !pool && !string.IsNullOrWhiteSpace(label))
            .ToDictionary(label => label, label => spellings.TryAdd(Key(label), label.Trim()) ? label.Trim() : spellings[Key(label)]);
        var blank = names.Count == 0 ? All : spellings.GetValueOrDefault(Key(Unknown), Unknown);
        return label => names.GetValueOrDefault(label ?? "", blank);
    }

    // String.Normalize does nothing under invariant globalization. The library's tables load only when this is called.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string Composed(string text) => ENSNormalize.NF.NFC(text);
}
