using FleetReliability.Warranty.Closing;
using FleetReliability.Warranty.History;
using static FleetReliability.Warranty.Tests.Fleet;

namespace FleetReliability.Warranty.Tests.Closing;

/// <summary>Payments and the chain ladder, worked by hand.</summary>
public class LedgerTests
{
    private static readonly ClosePeriod Spring = new(Day("2025-04-01"), Day("2025-06-30"), Day("2025-04-01"));
    private static readonly ClosePeriod Summer = Spring with { From = Day("2025-07-01"), Through = Day("2025-09-30") };
    private static readonly ClosePeriod Autumn = Spring with { From = Day("2025-10-01"), Through = Day("2025-12-31") };

    [Fact]
    public void A_claim_is_paid_on_its_date_of_payment_or_else_of_report_or_else_of_failure()
    {
        var entries = Close(
            Spring,
            [],
            Claim("before", "2025-03-31", 1),
            Claim("failed", "2025-04-01", 2),
            Claim("reported", "2025-03-01", 4) with { Reported = Day("2025-06-30") },
            Claim("paid", "2025-03-01", 8) with { Paid = Day("2025-04-02") },
            Claim("unpaid", "2025-06-01", 16) with { Paid = Day("2025-07-01") },
            Claim("unreported", "2025-06-01", 32) with { Reported = Day("2025-07-01") },
            Claim("in two", "2025-06-01", 192) with { Paid = Day("2025-08-01"), EarlierPayments = [new(Day("2025-06-15"), 64)] });

        Assert.Equal((2m + 4 + 8 + 64, 16m + 128), (entries.Sum(entry => entry.Payment), entries.Sum(entry => entry.Unpaid)));
    }

    [Fact]
    public void What_is_stored_corrected_or_voided_after_the_booking_goes_into_the_next_close_once()
    {
        var spring = Close(Spring, [], Claim("kept", "2025-04-10", 1), Claim("corrected", "2025-04-11", 100), Claim("voided", "2025-04-12", 20));
        ClaimOnFile[] now = [Claim("kept", "2025-04-10", 1), Claim("corrected", "2025-04-11", 400), Claim("late", "2025-05-01", 5000)];

        var summer = Close(Summer, spring, now);
        var autumn = Close(Autumn, summer, now);

        Assert.Equal(
            [("kept", 0m, PaymentKind.InPeriod), ("corrected", 300, PaymentKind.Corrected), ("voided", -20, PaymentKind.Reversed), ("late", 5000, PaymentKind.Late)],
            summer.Select(entry => (entry.Number, entry.Payment, entry.Kind)));
        Assert.Equal([0m, 0, 0], autumn.Select(entry => entry.Payment));
    }

    [Fact]
    public void A_new_set_cost_prices_new_claims_and_leaves_the_booked_ones()
    {
        ClaimOnFile[] claims = [Claim("old", "2025-05-01", null) with { Quantity = 2 }, Claim("new", "2025-08-01", null)];
        var spring = new PaymentLedger(claims, [], Spring, setCost: 50).Through(Spring.Through);

        var summer = new PaymentLedger(claims, spring, Summer, setCost: 70).Through(Summer.Through);

        Assert.Equal((100m, 70m), (spring.Sum(entry => entry.Payment), summer.Sum(entry => entry.Payment)));
    }

    // January's sales stand at 100, 150 and 180; February's at 200 and 250; March's at 60. The factors are 400 / 300 and 180 / 150.
    [Fact]
    public void The_chain_ladder_develops_each_month_of_sale_by_the_older_ones()
    {
        static LedgerEntry Entry(string sold, string known, decimal cost) => new("", "S", Day(sold), Day(known), Day(known)) { Cost = cost };
        LedgerEntry[] claims =
        [
            Entry("2025-01-05", "2025-01-31", 100), Entry("2025-01-31", "2025-02-01", 50), Entry("2025-01-05", "2025-03-09", 30),
            Entry("2025-02-05", "2025-02-09", 200), Entry("2025-02-05", "2025-03-31", 50), Entry("2025-03-05", "2025-03-09", 60),
            Entry("2025-03-05", "2025-04-09", 999),
        ];

        var ladder = ChainLadder.Of(claims, Day("2025-04-20"));

        Assert.Equal([400.0 / 300, 1.2, 1], ladder.Factors);
        Assert.Equal((250 * 0.2) + (60 * 0.6), ladder.Reserve, 1e-9);
    }

    private static ClaimOnFile Claim(string number, string failed, decimal? cost) =>
        new("S", new UnitDates(Day("2025-01-01")), Day(failed)) { Number = number, Cost = cost };

    private static List<LedgerEntry> Close(ClosePeriod period, List<LedgerEntry> booked, params ClaimOnFile[] claims) =>
        new PaymentLedger(claims, booked, period, setCost: null).Through(period.Through);
}
