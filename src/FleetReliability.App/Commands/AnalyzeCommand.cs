using System.CommandLine;
using FleetReliability.Intake;
using FleetReliability.Intake.Fleets;
using FleetReliability.Intake.Tables;
using FleetReliability.Reports.Content;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Products;
using FleetReliability.Warranty;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Scenarios;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App.Commands;

internal sealed class AnalyzeCommand : Command
{
    public const string Word = "analyze";

    private const string UnnamedProduct = "fleet";

    private static readonly ParallelOptions EachCore = new() { MaxDegreeOfParallelism = Environment.ProcessorCount };

    private readonly FilesArgument files = new("Text files or workbooks of units and returns, in any order; or one Nevada chart.");
    private readonly Option<string> warranty = new("--warranty")
    {
        Required = true,
        HelpName = "TERMS",
        Description = "Months (24m), months and a usage limit (36m/36000), or none.",
    };

    private readonly Option<string> asOf = new("--as-of")
    {
        HelpName = "DATE",
        Description = "Ignore whatever was sold, failed, reported or retired later. Default: the last date in the files, unless it stands alone.",
    };

    private readonly Option<string> product = new("--product")
    {
        HelpName = "NAME",
        Description = "Keep this product, or name it where the files name none.",
    };

    private readonly WhatIfOption whatIf = new();
    private readonly AnalysisFlags flags;
    private readonly ReadFlags reading;
    private readonly OutputFlags output;

    public AnalyzeCommand()
        : base(Word, "Forecast warranty failures and cost from files, with no database.")
    {
        Add(files);
        Array.ForEach<Option>([warranty, asOf, product, whatIf], Add);
        (flags, reading, output) = (new AnalysisFlags(this, forFleet: true), new ReadFlags(this, forFleet: true), new OutputFlags(this));
        SetAction(RunAsync);
    }

    private static DateOnly ReadDate(string text) =>
        Phrase.ReadIsoDate(text) ?? throw new SettingException("asOf", text, "Give a date as year-month-day, such as 2025-03-31.");

    // A terminal shows the stages of a lone product, or else how many products are done.
    private static ProductAnalysis[] AnalyseEach(
        IReadOnlyList<FleetHistory> histories,
        Func<FleetHistory, IProgress<AnalysisProgress>?, ProductAnalysis> analyse,
        TextWriter errors)
    {
        using var line = ProgressLine.On(errors);
        if (histories is [var only])
        {
            return [analyse(only, line)];
        }

        var products = new ProductAnalysis[histories.Count];
        var done = 0;
        try
        {
            Parallel.For(0, products.Length, EachCore, index =>
            {
                products[index] = analyse(histories[index], null);
                line?.Draw((double)Interlocked.Increment(ref done) / products.Length, "Analysing the products");
            });
        }
        catch (AggregateException faults) when (faults.InnerException is SettingException refusal)
        {
            throw refusal;
        }

        return products;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var (terms, options) = (WarrantyTerms.Parse(parsed.GetRequiredValue(warranty)), flags.Read(parsed));
        var question = whatIf.Read(parsed);
        var stated = parsed.GetValue(asOf) is { } text ? ReadDate(text) : (DateOnly?)null;
        var named = parsed.GetValue(product) is { } name ? ProductCatalogue.CheckName(name) : null;

        using var opened = await files.OpenAsync(parsed, cancel);
        var choices = reading.Read(parsed) with { Today = stated is null ? DateOnly.FromDateTime(DateTime.Now) : null };
        var (dates, histories, notes) = await Findings.CollectAsync(reading.SkipsBadRows(parsed), async findings =>
        {
            var fleet = new FleetFiles(opened, choices, named, UnnamedProduct, findings)
            {
                AlsoKept = options.Like == "" ? null : options.Like,
            };
            var found = Successors.Of(fleet.Histories(findings), fleet.ProductNames, fleet.Product, terms, options);
            var skipped = await reading.ReportSkippedAsync(parsed, SkippedRows.Of(fleet.Tables, findings.Skipped, fleet.Product), cancel);
            var readings = fleet.Tables.Select(TableReading.Of).ToList();
            var read = readings.Exists(table => table.IsNews) ? readings.Select(table => table.Note()) : [];
            var told = read.Concat(skipped).Concat(findings.Notes).Concat(Successors.Notes(found, options));
            return (fleet.Dates, found, told.ToList());
        });
        var byFiles = stated is null ? DefaultAsOf.Of(dates, histories) : null;
        var date = stated ?? byFiles!.Date;
        notes.AddRange(byFiles?.Notes ?? []);
        var answer = question is null ? null : WhatIfOption.Answer(
            question, histories, history => new WhatIfStudy(history, date, terms, options.For(history)));

        var products = AnalyseEach(
            histories,
            (history, progress) =>
                FleetAnalysis.Run(history, date, terms, options.For(history), earlier: null, progress, cancel),
            parsed.InvocationConfiguration.Error);
        products = byFiles is null ? products : Array.ConvertAll(products, byFiles.Cautioned);
        List<Block> scenario = answer is null ? [] : [.. WhatIfReport.Blocks(answer, options)];

        var sources = string.Join(", ", opened.Select(file => Path.GetFileName(file.Name)));
        var origin = $"Made by FleetReliability {AnalysisArchive.ProgramVersion} from {sources}.";
        IEnumerable<Block> Summary() => products is [var only]
            ? ManagementReport.Summary(only).Concat(scenario)
            : FleetSummary.Overview(products, $"As of {date.Iso()}")
                .Append(new Remark("Give --product NAME for one product's details, or --pdf or --json for them all."));
        await output.WriteAsync(
            parsed,
            new FleetResult(date, products, notes, answer),
            () => Summary().Concat(notes.Select(note => new Remark(note.Message))),
            () => ManagementReport.Of(products, string.Join(' ', notes.Select(note => note.Message).Prepend(origin)), scenario));
    }
}
