using FleetReliability.Charts;
using FleetReliability.Intake.Fleets;
using FleetReliability.Reports.Content;
using FleetReliability.Store.Entities;
using FleetReliability.Store.Records;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.History;
using FleetReliability.Warranty.Mechanisms;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Records;

/// <summary>What the pages say of one unit or lot.</summary>
internal static class UnitWording
{
    public static string Status(Unit unit, Product product, DateOnly today)
    {
        var cover = Cover(unit.OwnTerms(), product);
        var lastDay = LastDay(unit.OwnTerms(), unit.InService, product);
        string?[] sentences =
        [
            unit.Quantity is not { } size ? null
                : MonthlySales.MonthOf(unit.Serial) is null ? $"A lot of {size:N0}."
                : $"The {size:N0} sold in this month that have no record of their own.",
            unit.InService is null ? $"Built {unit.Built?.Iso()}, with no in-service date."
                : unit.Built is null ? $"In service from {unit.InService?.Iso()}."
                : $"Built {unit.Built?.Iso()}. In service from {unit.InService?.Iso()}.",
            unit.Warranty is null ? null
                : unit.Warranty.Months is null ? "Its own warranty is unlimited."
                : $"It has its own {unit.Warranty.InWords()}.",
            unit.WarrantyEnd is null ? null : "Its cover has an end date of its own.",
            lastDay is null ? null
                : lastDay < today ? $"Its warranty ended on {lastDay?.Iso()}."
                : Usage(unit, today) > cover?.UsageLimit ? "It is past the warranty's usage limit."
                : $"Under warranty through {lastDay?.Iso()}{(cover?.UsageLimit is { } limit ? $", up to a usage of {Figure.Brief(limit)}" : "")}.",
            unit.Retirement() is { } retired ? $"Retired {retired.Date.Iso()}." : null,
            unit.Returns().Any() ? $"{Phrase.Counted(unit.Returns().Sum(failure => (long)failure.Quantity), "return")} on file." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The last day of a unit's cover. Null where it has no end, or none that is known.</summary>
    public static DateOnly? LastDay(OwnTerms own, DateOnly? inService, Product product) =>
        inService is { } start ? Cover(own, product)?.Through(start) : own.LastDay;

    public static bool IsCovered(Unit unit, Product product, DateOnly day) =>
        (unit.InService ?? (unit.WarrantyEnd is null ? null : unit.Built)) is { } start
        && Cover(unit.OwnTerms(), product)?.Covers(start, day, Usage(unit, day)) == true
        && unit.Facts().RulesOut(day) is null;

    /// <summary>A warning that a return on this day may be on file already, or null.</summary>
    public static string? Lookalike(Unit unit, MechanismBook mechanisms, DateOnly day) =>
        unit.Returns().Where(failure => unit.Quantity is null || failure.Failed == day)
            .MinBy(failure => Math.Abs(failure.Failed.DayNumber - day.DayNumber)) is { } near
            ? $"Is this a duplicate? It has a return on {near.Failed.Iso()}"
              + $"{(mechanisms.NameOf(near.MechanismId) is { } name ? $" for {name}" : "")}{(near.Claim is null ? "" : $", claim {near.Claim}")}."
            : null;

    /// <summary>Why no reliability can be given for it, or null.</summary>
    public static string? WhyNoOutlook(Unit unit, ProductAnalysis? analysis, DateOnly today) =>
        unit.Retirement()?.Date <= today ? "It is out of service."
        : unit.Gone() >= (unit.Quantity ?? 1)
            ? unit.Quantity is null ? "It has failed, and this table is for units with their original parts." : "None of the lot is left in service."
        : unit.InService is null ? "Its age is not known. Import its in-service date."
        : analysis is null || !new UnitOutlooks(analysis).AreKnown ? "Its product has no fitted models yet."
        : null;

    public static TextTable Outlook(ProductAnalysis analysis, Unit unit, DateOnly today)
    {
        var inService = unit.InService!.Value;
        var own = unit.Readings.MaxBy(reading => reading.Date) is { } read ? read.Usage / (read.Date.DayNumber - inService.DayNumber + 1) : (double?)null;
        var outlooks = new UnitOutlooks(analysis);
        var working = new UnitInService(inService)
        {
            Built = unit.Built,
            Attributes = Unit.ReadTraits(unit.Attributes),
            OwnTerms = unit.OwnTerms(),
            DailyUsage = own,
        };
        UnitOutlook Over(int days) => outlooks.Of(working, today, days);

        var year = Over(Missions.Days);
        List<(string, MissionReliability)> cases = [("30 days", Over(30).Mission!), ("90 days", Over(90).Mission!), ("One year", year.Mission!)];
        if (year.RestOfWarranty is { } rest)
        {
            cases.Add(($"To the end of its warranty ({Phrase.Counted((long)rest.Mission, "day")})", rest));
        }

        var use = analysis.DailyUsage is null ? ""
            : $" It is taken to keep {(own is null ? "the fleet's mean" : "its own")} usage of {Figure.Precise(own ?? analysis.DailyUsage, 3)} a day.";
        return ModelTables.Reliability(
            cases,
            analysis,
            $"The chance of lasting this much longer, if it works today at an age of {Phrase.Counted(year.Age, "day")}, "
                + $"by the forecast as of {analysis.AsOf.Iso()}.{use}{Differences(outlooks.RatiosOf(working))}",
            analysis.AgeingPerDay(own));
    }

    public static TextTable History(Unit unit, MechanismBook mechanisms, bool canEdit)
    {
        static string Amount(double? value) => value is { } given ? Figure.Brief(given) : "";
        static string Happening(Failure failure, Unit unit) => unit.Facts().IsBeforeDelivery(failure.Failed) ? "Claim before delivery" : "Failed";
        static string Event(string what, IEditable record) => record.Voided is null ? what : $"Voided ({record.Voided}): {what}";

        IEnumerable<TableRow> rows =
        [
            .. unit.Failures.Where(f => f.Quantity > 0).Select(f => new TableRow(
            [
                f.Failed.Iso(), Event(Happening(f, unit) + (f.MechanismId is null ? "" : $": {mechanisms.NameOf(f.MechanismId)}"), f),
                Amount(f.Quantity), Amount(f.Usage), Amount(f.Cost), f.Claim ?? "", f.Note ?? "",
            ]) { Action = canEdit ? ("Edit", $"/returns/{f.Id}") : null }),
            .. unit.Suspensions.Select(s =>
                new TableRow([s.Date.Iso(), Event("Taken out of service", s), Amount(s.Quantity), Amount(s.Usage), "", "", s.Reason ?? ""])
                {
                    Action = canEdit ? ("Edit", $"/suspensions/{s.Id}") : null,
                }),
            .. unit.Readings.Select(reading => new TableRow([reading.Date.Iso(), "Usage read", "", Amount(reading.Usage), "", "", ""])),
        ];
        Column?[] columns =
        [
            new("Date", false), new("Event", false), unit.Quantity is null ? null : new("Quantity"), new("Usage"), new("Cost"),
            new("Claim", false), new("Note", false),
        ];
        return new TextTable("History", columns, rows.OrderBy(row => row.Cells[0], StringComparer.Ordinal));
    }

    private static string Differences(List<MechanismRatio> ratios)
    {
        const double WorthNaming = 1.2;
        const int MostNamed = 3;
        var named = ratios.Where(each => each.Ratio is > WorthNaming or < 1 / WorthNaming)
            .OrderByDescending(each => Math.Abs(Math.Log(each.Ratio)))
            .Take(MostNamed)
            .Select(each => $"{Figure.Precise(each.Ratio, 2)} times the fleet's rate of {each.Name}")
            .ToList();
        return named is [] ? "" : $" Its build date and attributes give it {string.Join(", and ", named)}.";
    }

    // Null until the product's warranty is stated, unless the unit has its own.
    private static UnitCover? Cover(OwnTerms own, Product product) =>
        (product.Settings().Warranty ?? (own.AreGiven ? WarrantyTerms.None : null)) is { } terms
            ? own.Over(terms)
            : null;

    private static double? Usage(Unit unit, DateOnly day) => unit.Readings.Where(reading => reading.Date <= day).Select(reading => (double?)reading.Usage)
        .Concat(unit.Returns().Where(failure => failure.Failed <= day).Select(failure => failure.Usage)).Max();
}
