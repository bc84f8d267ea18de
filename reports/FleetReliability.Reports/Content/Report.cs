using FleetReliability.Charts;

namespace FleetReliability.Reports.Content;

/// <summary>What a document says, with nothing of how it is drawn.</summary>
/// <param name="Footer">Identifies the document on each page.</param>
internal sealed record Report(string Footer, IReadOnlyList<Block> Blocks)
{
    public Letterhead Letterhead { get; init; } = new();
}

/// <summary>Whose report it is, and the paper that they use.</summary>
/// <param name="Logo">A PNG or JPEG file.</param>
internal sealed record Letterhead(string Company = "", byte[]? Logo = null, bool IsLetterSize = false);

internal abstract record Block;

/// <summary>Starts a part of the document on a new page.</summary>
internal sealed record Title(string Text, string Subtitle) : Block;

/// <summary>Has a bookmark, under the last title or chapter.</summary>
internal sealed record Chapter(string Text, bool OnNewPage = false) : Block
{
    public bool IsSection { get; init; }
}

internal sealed record Heading(string Text) : Block;

/// <summary>A short finding beside its label.</summary>
internal sealed record Finding(string Label, string Text, bool IsAlarming = false) : Block;

/// <summary>The answer, in a sentence or two.</summary>
internal sealed record Lead(string Text) : Block;

internal sealed record Remark(string Text) : Block;

internal sealed record Caution(string Text) : Block;

internal sealed record KeyFigure(string Label, string Value, string Detail);

internal sealed record KeyFigures(IReadOnlyList<KeyFigure> Figures) : Block;

internal sealed record TableBlock(TextTable Table, bool IsNamed = true) : Block;

/// <param name="IsNamed">Whether it has its title and caption.</param>
internal sealed record ChartBlock(Chart Chart, bool IsNamed = true) : Block
{
    /// <summary>Whether it shrinks, or at worst is left out, to keep the text that follows it on its page.</summary>
    public bool GivesWay { get; init; }
}
