using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Layouts;
using FleetReliability.Intake.Sources;
using FleetReliability.Intake.Tables;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Forms;
using Microsoft.JSInterop;

namespace FleetReliability.Web.Uploads;

/// <summary>A table with its first rows. Public only so that a Razor component can take it.</summary>
public sealed class PreviewedTable
{
    internal PreviewedTable(Table table, bool isRead) => (Table, IsRead, Rows) = (table, isRead, [.. table.Scan().Take(5).Select(cells => cells.Texts())]);

    internal Table Table { get; }

    internal bool IsRead { get; }

    internal IReadOnlyList<string[]> Rows { get; }
}

/// <summary>The files that someone has chosen on a page, and what they have settled of them so far.</summary>
/// <param name="remembered">The mappings that the store remembers.</param>
internal sealed class FileDraft(bool lifeTables, ReadOptions remembered) : IDisposable
{
    private int pastes;

    public DataFiles Files { get; } = [];

    public ReadOptions Options { get; set; } = remembered;

    public IReadOnlyList<PreviewedTable> Tables { get; private set; } = [];

    /// <summary>The work in hand, while there is any.</summary>
    public ReadProgress? Progress { get; set; }

    /// <summary>A file replaces an earlier one of its name, which is how a corrected file comes back.</summary>
    /// <exception cref="InputException">It is too large, or did not arrive.</exception>
    public Task AddAsync(IBrowserFile file) => ReceiveAsync(file.Name, file.Size, () => Task.FromResult(file.OpenReadStream(Limits.FileBytes)));

    /// <inheritdoc cref="AddAsync"/>
    public async Task PasteAsync(IJSRuntime browser, ElementReference box)
    {
        await using var cells = await browser.InvokeAsync<IJSStreamReference>("takePastedCells", box, lifeTables);
        await (cells.Length > 1
            ? ReceiveAsync(++pastes == 1 || lifeTables ? "Pasted cells" : $"Pasted cells {pastes}", cells.Length, () =>
                cells.OpenReadStreamAsync(Limits.FileBytes).AsTask())
            : throw new InputException(default, null, "The box is empty. Copy cells from a spreadsheet, with their headings, and paste them into it."));
    }

    public void Remove(string name)
    {
        Files.Where(file => file.Name == name).ToList().ForEach(file => file.Dispose());
        Files.RemoveAll(file => file.Name == name);

        // An answer about one file's records must not pass for another's.
        Options = Options with { Sheets = [], LookalikesAreSame = null, AllowsSameSerials = false };
    }

    /// <summary>What an answer settles of a table's columns is shown in its preview, where it can be changed.</summary>
    public void Take(Answer answer)
    {
        var settled = new ReadOptions().With(answer.Option, answer.Value).Stated;
        if (settled is { Statuses: null, ClaimLines: null, ChartColumns: null })
        {
            Options = Options.With(answer.Option, answer.Value);
            return;
        }

        foreach (var table in Tables.Select(preview => preview.Table).Where(table => table.Kind is not (FileKind.Units or FileKind.MonthlySales)))
        {
            Map(table, settled.Over);
        }
    }

    /// <summary>Changes the mapping of every table with these headings.</summary>
    public void Map(Table table, Func<Mapping, Mapping> change) => Options = Options with
    {
        Mappings = new Dictionary<string, Mapping>(Options.Mappings)
        {
            [Headings.Signature(table.Layout.Headings)] = change(Options.For(table.Layout.Headings)),
        },
    };

    /// <summary>One sheet at least stays ticked.</summary>
    public void Tick(Table table, bool isRead) => Options = Options with
    {
        Sheets =
        [
            .. Tables.Where(other => other.Table == table ? isRead : other.IsRead && !(lifeTables && isRead))
                .Select(other => other.Table.Start.Sheet.Tab?.Trim()).OfType<string>(),
        ],
    };

    /// <exception cref="InputException">A file holds no table.</exception>
    public async Task PreviewAsync()
    {
        try
        {
            Tables = await Task.Run(() =>
            {
                var found = TableSet.Find(Files, lifeTables, Options);
                var settled = lifeTables ? found : FleetTables.Settle(found, product: null, stored: null, new Findings());
                return found.Zip(settled, (table, read) => new PreviewedTable(read, table.WhyUnread(Options) is null)).ToList();
            });
        }
        catch (InputException)
        {
            Tables = [];
            throw;
        }
    }

    public void Dispose() => Files.Dispose();

    private async Task ReceiveAsync(string name, long size, Func<Task<Stream>> open)
    {
        try
        {
            DataFile.CheckLength(name, size);
            await using var stream = await open();
            var file = await DataFile.ReceiveAsync(name, stream, bytes => Progress = new(name, bytes / (double)size), CancellationToken.None);
            Remove(lifeTables && Files is [var only] ? only.Name : file.Name);
            Files.Add(file);
        }
        catch (Exception fault) when (fault is IOException or InvalidOperationException or TimeoutException or JSException)
        {
            throw new InputException(new Place(name), null, "The browser could not send the file. It may have changed since it was chosen.");
        }
    }
}
