using FleetReliability.Warranty.RiskSets;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Closing;

/// <summary>A product's figures for a period, and the claims behind them.</summary>
internal sealed record ClosedProduct(ProductClose Figures, IReadOnlyList<LedgerEntry> Claims);

/// <summary>Rolls one product's reserve forward through a period.</summary>
/// <remarks>
/// The product is analysed twice on today's records and settings: as of the period's end, and as of the day before its
/// start. The second shows what the opening would have been, and what it foresaw for the period.
/// </remarks>
internal sealed class ProductClosing
{
    private const int MonthsInAQuarter = 3;

    private readonly ProductBooks books;
    private readonly ClosePeriod period;
    private readonly ProductClose? before;
    private readonly CancellationToken cancellation;

    private ProductClosing(ProductBooks books, ClosePeriod period, CancellationToken cancellation)
    {
        // A chart's returns are known only for its whole months, quarters or years.
        var scale = TimeScale.Of(books.History);
        DateOnly Start(DateOnly day) => scale.LastWholeStep(day.AddDays(-1)).AddDays(1);

        this.books = books;
        this.period = new(Start(period.From), scale.LastWholeStep(period.Through), Start(period.LedgerStart));
        this.cancellation = cancellation;
        before = books.Booked.FirstOrDefault(booked => booked.Through == period.DayBefore)?.Figures;
        Asked = period;
    }

    private ClosePeriod Asked { get; }

    private bool IsFirstClose => Asked.From == Asked.LedgerStart;

    /// <exception cref="SettingException">A setting does not fit the period.</exception>
    public static ClosedProduct Run(ProductBooks books, ClosePeriod period, CancellationToken cancellation = default) =>
        new ProductClosing(books, period, cancellation).Run();

    private static string? WhyNoEstimate(ProductAnalysis analysis) => analysis switch
    {
        { Units: 0 } => "No unit had entered service.",
        { Forecast.Outstanding: null } => "The cover of its units has no end. Give it a warranty that ends.",
        { HasEstimate: false } => "Nothing has failed yet, so there is no estimate. Name a predecessor.",
        { Reserve: null } => "Its claims have no cost. Give the returns a cost, or set a claim cost.",
        _ => null,
    };

    private ClosedProduct Run()
    {
        var fleet = Analyse(period.Through, books.Options);
        var leftOut = books.IsGone ? "It is no longer on file."
            : books.Warranty is null ? "It has no warranty. State it in its settings."
            : fleet is null ? "No unit had entered service."
            : WhyNoEstimate(fleet.Analysis);
        var lines = new RollForward { Name = books.History.Product, Currency = books.Options.Currency };
        if (leftOut is not null && before is not { HasLedger: true })
        {
            return new ClosedProduct(new ProductClose(lines) { LeftOut = leftOut }, []);
        }

        return leftOut is null ? Estimated(new Valuation(fleet!, cancellation), lines) : Released(leftOut, lines);
    }

    private AnalysedFleet? Analyse(DateOnly asOf, AnalysisOptions options) =>
        books.Warranty is { } warranty
        && books.History.Cohorts.Any(cohort => (cohort.Dates.InService ?? cohort.Dates.BuildMonth) <= asOf)
            ? FleetAnalysis.RunStages(books.History, asOf, warranty, options, null, null, cancellation)
            : null;

    // Null where there was no estimate then, as before the records start.
    private Valuation? ValueOpening()
    {
        if ((books.Options.RecordsFrom ?? books.Options.SurvivorsFrom) > period.DayBefore)
        {
            return null;
        }

        var fleet = Analyse(period.DayBefore, books.Options with { Backtests = 0 });
        return fleet is null || WhyNoEstimate(fleet.Analysis) is not null ? null : new Valuation(fleet, cancellation);
    }

    // A product that has lost its estimate still owes its unpaid claims.
    private ClosedProduct Released(string reason, RollForward lines)
    {
        var ledger = new PaymentLedger(books.Claims, books.BookedClaims, period, books.Options.ClaimCost);
        var claims = ledger.Through(period.Through);
        var unpaid = claims.Sum(claim => claim.Unpaid);
        lines = lines with
        {
            Opening = before!.Lines.Closing,
            Payments = claims.Sum(claim => claim.Payment),
            Closing = unpaid,
            Lower = unpaid,
            Upper = unpaid,
            Current = unpaid,
            Undiscounted = unpaid,
            Unpaid = unpaid,
            RunOff = unpaid == 0 ? [] : [new QuarterDue(QuarterEnd(1), unpaid)],
        };
        var figures = new ProductClose(lines with { Change = new ChangeInEstimate { Records = lines.Adjustments } })
        {
            LeftOut = reason + (before.LeftOut is null ? " Its reserve is released in this close." : ""),
            HasLedger = true,
            PaidToDate = claims.Sum(claim => claim.PaidToDate),
        };
        return new ClosedProduct(figures, claims);
    }

    private ClosedProduct Estimated(Valuation closing, RollForward lines)
    {
        var ledger = new PaymentLedger(books.Claims, books.BookedClaims, period, books.Options.ClaimCost)
        {
            EstimateSale = claim => closing.RiskSet.ServiceStarts.OfFailedUnit(claim.Unit, claim.Failed),
        };
        var claims = ledger.Through(period.Through);
        var claimsThen = ledger.Through(period.DayBefore);
        var opening = ValueOpening();
        var restated = Cents.Of(opening?.Reserve.Expected ?? 0) + claimsThen.Sum(claim => claim.Unpaid);
        var newSales = closing.SoldAfter(period.DayBefore);
        var newClaims = claims.Where(claim => claim.Sold >= period.From && claim.Failed >= claim.Sold);

        lines = WithClosing(lines, closing, claims.Sum(claim => claim.Unpaid)) with
        {
            Opening = IsFirstClose ? restated : before?.Lines.Closing ?? 0,
            Accruals = Cents.Of(newSales.Total.PresentValue) + newClaims.Sum(claim => claim.PaidToDate + claim.Unpaid),
            Payments = claims.Sum(claim => claim.Payment),
        };
        var revision = new EstimateRevision(opening, closing, newSales);
        var records = restated - lines.Opening + claimsThen.Sum(claim => claim.Payment);
        var findings = new CloseFindings(opening, closing, before, claims, Asked);
        lines = lines with
        {
            Change = revision.Explain(lines.Adjustments, records),
            Basis = BasisOf(closing, claims, revision, findings),
        };
        var estimated = books.Booked.Where(past => past.Figures.LeftOut is null);
        var figures = new ProductClose(lines)
        {
            HasLedger = true,
            PaidToDate = claims.Sum(claim => claim.PaidToDate),
            Outcomes = closing.Outcomes,
            Past = [.. estimated.Select(past => RunOff(past, closing, claims))],
        };
        return new ClosedProduct(figures, claims);
    }

    private RollForward WithClosing(RollForward lines, Valuation closing, decimal unpaid)
    {
        var reserve = Cents.Of(closing.Reserve.Expected);
        var undiscounted = Cents.Of(closing.Analysis.Reserve!.Expected);
        var soon = closing.Schedule.Until(QuarterEnd(4)).PresentValue;
        var whole = closing.Schedule.Total.PresentValue;
        return lines with
        {
            Closing = reserve + unpaid,
            Lower = Cents.Of(closing.Reserve.Lower) + unpaid,
            Upper = Cents.Of(closing.Reserve.Upper) + unpaid,
            Current = Cents.Of(whole > 0 ? closing.Reserve.Expected * Math.Min(1, soon / whole) : 0) + unpaid,
            Confidence = books.Options.Confidence,
            Undiscounted = undiscounted + unpaid,
            Unpaid = unpaid,
            RunOff = ByQuarter(closing.Schedule, undiscounted, unpaid),
        };
    }

    // The running totals are rounded, so that the quarters add up to the whole.
    private List<QuarterDue> ByQuarter(ReserveSchedule schedule, decimal reserve, decimal unpaid)
    {
        var quarters = new List<QuarterDue>();
        var (soFar, isDone) = (0m, false);
        while (!isDone)
        {
            var end = QuarterEnd(quarters.Count + 1);
            var due = schedule.Until(end).Cost;
            isDone = Cents.Of(schedule.Total.Cost - due) == 0;
            var toDate = (isDone ? reserve : Cents.Of(due)) + unpaid;
            quarters.Add(new QuarterDue(end, toDate - soFar));
            soFar = toDate;
        }

        return quarters;
    }

    private DateOnly QuarterEnd(int quarters) => ClosePeriod.MonthsOn(Asked.Through, MonthsInAQuarter * quarters);

    private CloseBasis BasisOf(
        Valuation closing, List<LedgerEntry> claims, EstimateRevision revision, CloseFindings findings)
    {
        var analysis = closing.Analysis;
        return new CloseBasis
        {
            AsOf = analysis.AsOf,
            Warranty = analysis.Warranty.ToString(),
            Options = analysis.Options,
            Units = analysis.Units,
            UnitsSold = analysis.Units - closing.RiskSet.UnitsBy(period.DayBefore),
            Failures = analysis.Failures,
            RatePerUnit = closing.CostOfNewUnit() is { } each ? Cents.Of(each) : null,
            ChainLadder = closing.RiskSet.LacksEarlyClaims
                ? null
                : Cents.Of(ChainLadder.Of(claims, period.Through).Reserve),
            Replayed = analysis.Backtest.Forecasts.Count,
            Held = analysis.Backtest.Forecasts.Count(past => past.Held),
            RateChanges = revision.RateChanges,
            Findings = [.. findings.OnTheChange(revision.RateChanges)],
            Warnings = [.. findings.Warnings()],
        };
    }

    private PastReserve RunOff(BookedProduct past, Valuation now, List<LedgerEntry> claims)
    {
        var soldBy = past.Figures.Lines.Basis!.AsOf;
        var covered = claims.FindAll(claim => claim.Sold <= soldBy || claim.Failed <= soldBy);
        var toCome = Math.Max(0, now.Schedule.Total.Cost - now.SoldAfter(soldBy).Total.Cost);
        return new PastReserve(
            past.Through,
            books.Options.Currency,
            past.Figures.Lines.Undiscounted,
            PaidSince: covered.Sum(claim => claim.PaidToDate) - past.Figures.PaidToDate,
            StillOwed: Cents.Of(toCome) + covered.Sum(claim => claim.Unpaid));
    }
}
