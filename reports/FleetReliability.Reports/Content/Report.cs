using FleetReliability.Charts;

namespace FleetReliability.Reports.Content;

/// <summary>What a document says, with nothing of how it is drawn.</summary>
/// <param name="Footer">Identifies the document on each page.</param>
internal sealed record Report(string Footer, IReadOnlyList<Block> Blocks);

internal abstract record Block;

/// <summary>Starts a part of the document on a new page.</summary>
internal sealed record Title(string Text, string Subtitle) : Block;

internal sealed record Heading(string Text) : Block;

/// <summary>The answer, in a sentence or two.</summary>
internal sealed record Lead(string Text) : Block;

internal sealed record Remark(string Text) : Block;

internal sealed record Caution(string Text) : Block;

internal sealed record KeyFigure(string Label, string Value, string Detail);

internal sealed record KeyFigures(IReadOnlyList<KeyFigure> Figures) : Block;

internal sealed record TableBlock(TextTable Table) : Block;

internal sealed record ChartBlock(Chart Chart) : Block;
