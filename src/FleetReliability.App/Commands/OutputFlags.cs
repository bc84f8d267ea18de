using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Intake.Sources;
using FleetReliability.Reports.Content;
using FleetReliability.Reports.Pdf;

namespace FleetReliability.App.Commands;

/// <summary><c>--json</c> and <c>--pdf</c>, and the writing of a result in the forms that they ask for.</summary>
internal sealed class OutputFlags
{
    private readonly Option<bool> json = Json();
    private readonly Option<string> pdf = new("--pdf") { HelpName = "FILE", Description = "Also write the report to this file." };
    private readonly Option<string> company = new("--company") { HelpName = "NAME", Description = "The name at the head of the report." };
    private readonly Option<string> logo = new("--logo") { HelpName = "FILE", Description = "A PNG or JPEG picture for the head of the report." };
    private readonly ChoiceOption<bool> pageSize = new("--page-size", "The report's paper. Default: a4.", [("a4", false), ("letter", true)]);

    public OutputFlags(Command command)
    {
        Array.ForEach<Option>([json, pdf, company, logo, pageSize], command.Add);
    }

    public static Option<bool> Json() => new("--json") { Description = "Print the whole result as JSON, in place of the tables." };

    public bool WantsPdf(ParseResult parsed) => parsed.GetValue(pdf) is not null;

    public async Task WriteAsync<T>(ParseResult parsed, T result, Func<IEnumerable<Block>> summary, Func<Report> report)
    {
        var (output, remarks) = (parsed.InvocationConfiguration.Output, new List<Block>());
        if (parsed.GetValue(pdf) is { } path)
        {
            await SaveAsync(path, (report() with { Letterhead = await LetterheadAsync(parsed) }).ToPdf());
            remarks.Add(new Remark($"The report is in {path}."));
        }

        await output.WriteLineAsync(parsed.GetValue(json) ? ResultJson.Of(result) : TerminalText.Of(summary().Concat(remarks)));
    }

    /// <exception cref="InputException">The path lies in no folder, or is that of a file of another kind.</exception>
    public static void CheckPdf(string path)
    {
        try
        {
            // "--pdf units.csv returns.csv" must not cost the user a data file.
            if (new FileInfo(path) is { Exists: true, Length: > 0 } && !File.ReadLines(path).First().StartsWith("%PDF", StringComparison.Ordinal))
            {
                throw new InputException(new Place(path), null, "This file exists and is not a PDF. Give --pdf another name, such as report.pdf.");
            }

            if (new FileInfo(path).Directory is not { Exists: true })
            {
                throw new DirectoryNotFoundException("There is no such folder.");
            }
        }
        catch (Exception fault) when (IsOfFiles(fault))
        {
            throw Unwritable(path, fault);
        }
    }

    /// <exception cref="InputException">It cannot be written there.</exception>
    public static async Task SaveAsync(string path, byte[] report)
    {
        CheckPdf(path);
        try
        {
            await File.WriteAllBytesAsync(path, report);
        }
        catch (Exception fault) when (IsOfFiles(fault))
        {
            throw Unwritable(path, fault);
        }
    }

    private static bool IsOfFiles(Exception fault) => fault is IOException or UnauthorizedAccessException or ArgumentException;

    private static InputException Unwritable(string path, Exception fault) =>
        new(new Place(path), null, $"The report cannot be written. {fault.Message} Give --pdf another path.");

    private async Task<Letterhead> LetterheadAsync(ParseResult parsed)
    {
        var letterhead = new Letterhead(parsed.GetValue(company) ?? "", null, pageSize.Read(parsed));
        if (parsed.GetValue(logo) is not { } path)
        {
            return letterhead;
        }

        using var file = await DataFile.OpenAsync(path, CancellationToken.None);
        await using var stream = file.Open();
        var picture = new byte[Math.Min(file.Length, PdfReport.LargestLogo + 1)];
        await stream.ReadExactlyAsync(picture);
        return PdfReport.RefuseLogo(picture) is { } remedy ? throw new InputException(new Place(path), null, remedy) : letterhead with { Logo = picture };
    }
}
