namespace FleetReliability.Intake;

/// <summary>The most that is read. Ten million units in a dozen columns stay well within them. docs/data.md lists them.</summary>
internal static class Limits
{
    public const long FileBytes = 4L << 30;

    /// <summary>A workbook's texts are held in memory, where a text file's are not.</summary>
    public const long UnpackedBytes = 1L << 30;

    public const int Rows = 30_000_000;
    public const int Columns = 1000;
    public const int Sheets = 200;
    public const int Products = 10_000;
    public const int RowBytes = 1 << 20;
    public const int NameLength = 200;
    public const int TextLength = 4000;

    /// <summary>A column with far more different values than this is no claim's status.</summary>
    public const int StatusWords = 10;

    /// <summary>Reading stops here, since something is wrong with the whole file.</summary>
    public const int BadRows = 100_000;

    public const int ProblemsShown = 100;

    /// <summary>How far down the headings may stand, blank rows aside.</summary>
    public const int TitleRows = 50;
}
