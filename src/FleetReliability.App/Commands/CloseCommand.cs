using System.CommandLine;
using System.Text.Json;
using FleetReliability.Intake;
using FleetReliability.Intake.Writing;
using FleetReliability.Jobs.Closes;
using FleetReliability.Reports.Content;
using FleetReliability.Store;
using FleetReliability.Store.Closes;
using FleetReliability.Warranty;

namespace FleetReliability.App.Commands;

internal sealed class CloseCommand : Command
{
    private static readonly JsonSerializerOptions Indented = new(AnalysisJson.Options) { WriteIndented = true };

    private readonly Option<string> through = new("--through") { Required = true, HelpName = "DATE", Description = "The last day of the period." };
    private readonly Option<string> from = new("--from")
    {
        HelpName = "DATE",
        Description = "The first day of the first close. Default: three months before its end. A later close follows the last that was booked.",
    };

    private readonly Option<bool> book = new("--book") { Description = "Book it. Without this, it is stored as a draft." };
    private readonly Option<string> xlsx = new("--xlsx") { HelpName = "FILE", Description = "Also write the workbook to this new file." };
    private readonly Option<string> pdf = new("--pdf") { HelpName = "FILE", Description = "Also write the memo to this file." };
    private readonly Option<bool> json = OutputFlags.Json();
    private readonly StoreFlags location;

    public CloseCommand()
        : base("close", "Roll the stored products' reserves forward through a period, as a draft or booked.")
    {
        Array.ForEach<Option>([through, from, book, xlsx, pdf, json], Add);
        location = new StoreFlags(this);
        SetAction(RunAsync);
    }

    // A bad name must be refused before anything is booked.
    private static void CheckFiles(string? workbook, string? memo)
    {
        if (workbook is not null && OutputFile.Check(workbook) != FileFormat.Xlsx)
        {
            throw new InputException(new Place(workbook), null, "The workbook's name must end in .xlsx.");
        }

        if (memo is not null)
        {
            OutputFlags.CheckPdf(memo);
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (workbook, memo) = (parsed.GetValue(xlsx), parsed.GetValue(pdf));
        CheckFiles(workbook, memo);
        var last = CloseRequests.ReadDate(CloseRequests.Through, parsed.GetValue(through));
        var first = CloseRequests.ReadDate(CloseRequests.From, parsed.GetValue(from));

        var store = await location.OpenExistingAsync(parsed);
        var id = (await store.AddCloseAsync(last, first)).Id;
        await store.PrepareCloseAsync(id, cancel);
        if ((await store.FindCloseAsync(id))?.Error is { } error)
        {
            throw new InputException(default, null, error);
        }

        await (parsed.GetValue(book) ? store.BookCloseAsync(id) : Task.CompletedTask);
        var view = await store.ViewCloseAsync(id) ?? throw new InputException(default, null, $"Someone has discarded close {id}. Prepare another.");
        var remarks = await WriteFilesAsync(store, view, workbook, memo, cancel);
        await parsed.InvocationConfiguration.Output.WriteLineAsync(parsed.GetValue(json)
            ? JsonSerializer.Serialize(new CloseResponse(view), Indented)
            : TerminalText.Of(view.Memo().Summary().Concat(remarks)));
    }

    private static async Task<List<Block>> WriteFilesAsync(FleetStore store, CloseView view, string? workbook, string? memo, CancellationToken cancel)
    {
        var remarks = new List<Block>();
        if (workbook is not null)
        {
            var content = await view.WorkbookAsync(store, cancel);
            await OutputFile.WriteAsync(workbook, (stream, _) => stream.WriteAsync(content, 0, content.Length, cancel));
            remarks.Add(new Remark($"The workbook is in {workbook}."));
        }

        if (memo is not null)
        {
            await OutputFlags.SaveAsync(memo, await view.PdfAsync(store));
            remarks.Add(new Remark($"The memo is in {memo}."));
        }

        return remarks;
    }
}
