using System.Text.RegularExpressions;
using FleetReliability.Testing;

namespace FleetReliability.App.Tests.Examples;

/// <summary>A fenced block in the README or the docs.</summary>
/// <param name="Page">Its path in the repository.</param>
/// <param name="Line">That of its opening fence.</param>
/// <param name="Heading">The nearest one above it.</param>
internal sealed partial record Example(string Page, int Line, string Heading, string Language, string Text)
{
    // Formulas, printed output, outlines and diagrams.
    private static readonly string[] Illustrations = ["math", "text", "mermaid"];

    public static IReadOnlyList<Example> All { get; } =
    [
        .. Directory.GetFiles(Path.Combine(Scratch.Repository, "docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(StringComparer.Ordinal)
            .Prepend("README.md")
            .SelectMany(page => In(page, File.ReadAllLines(Path.Combine(Scratch.Repository, page)))),
    ];

    public string Place => $"{Page}:{Line}";

    public static Example At(string place) => All.Single(example => example.Place == place);

    public static TheoryData<string> PlacesOf(string language) =>
        [.. All.Where(example => example.Language == language).Select(example => example.Place)];

    public static IEnumerable<Example> In(string page, string[] lines)
    {
        var heading = "";
        for (var index = 0; index < lines.Length; index++)
        {
            if (lines[index].StartsWith('#'))
            {
                heading = lines[index].TrimStart('#', ' ');
            }
            else if (OpeningFence().Match(lines[index]) is { Success: true } fence)
            {
                var end = Array.FindIndex(lines, index + 1, line => line.Trim() == fence.Groups["marks"].Value);
                Assert.True(end > 0, $"The block at {page}:{index + 1} is not closed.");

                var indent = fence.Groups["indent"].Length;
                var body = lines[(index + 1)..end].Select(line => line[Math.Min(indent, line.Length)..]);
                var language = fence.Groups["language"].Value;
                if (!Illustrations.Contains(language))
                {
                    yield return new Example(page, index + 1, heading, language, string.Join('\n', body));
                }

                index = end;
            }
        }
    }

    /// <summary>The lines of a sh block.</summary>
    /// <remarks>A chain with &amp;&amp; is split too, since a shell would pass over a failure on its left.</remarks>
    public string[] Commands() =>
        Text.Replace("\\\n", "", StringComparison.Ordinal).Split(["\n", " && "], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^(?<indent>\s*)(?<marks>`{3,}|~{3,})\s*(?<language>\S*)")]
    private static partial Regex OpeningFence();
}
