using System.Text;

namespace FleetReliability.Intake.Sources;

/// <summary>One table of a file, which can be read as often as need be.</summary>
/// <param name="Name">As messages give it.</param>
internal sealed record Sheet(string Name, Func<CellReader> Open)
{
    /// <summary>The name on a workbook's tab. Null for a text file.</summary>
    public string? Tab { get; init; }

    public bool IsHidden { get; init; }

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; init; }

    /// <summary>Null for a workbook.</summary>
    public Encoding? Encoding { get; init; }
}
