using System.Text;
using FleetReliability.Intake.Sources;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Settings;
using MathNet.Numerics.Distributions;

namespace FleetReliability.App.Demo;

/// <summary>Sells units, lets them fail, and writes the two files that their maker would hold today. The same day gives the same files.</summary>
internal sealed class FleetSimulation
{
    private const double ShareWithReading = 0.3;
    private const double ShareRetired = 0.02;
    private const double ShareOnOtherTerms = 0.35;

    // The second supplier's share of the builds rises from nothing to this, over these last days.
    private const double SecondSupplierShare = 0.8;
    private const double SecondSupplierDays = 800;

    private static readonly string[] Plants = ["North", "South"];

    private readonly StringBuilder units =
        new("serial,product,in_service,built,retired,quantity,usage,usage_date,plant,supplier,warranty\n");

    private readonly SimulatedClaims claims;
    private readonly DateOnly today;
    private readonly Random random;

    public FleetSimulation(IEnumerable<SimulatedProduct> products, DateOnly today, int seed = 1)
    {
        (this.today, random, claims) = (today, new Random(seed), new SimulatedClaims(today, seed));
        foreach (var product in products)
        {
            var rows = product.Units / product.LotSize;
            for (var row = 1; row <= rows; row++)
            {
                // Sales grow slowly over the years.
                var daysAgo = (int)(product.DaysOnSale * (1 - Math.Pow((double)row / rows, 0.85)));
                Sell(product, $"{product.Prefix}-{row:00000}", today.AddDays(-daysAgo));
            }
        }

        Files = [File("simulated-units.csv", units), File("simulated-claims.csv", claims.Text)];
    }

    public IReadOnlyList<DataFile> Files { get; }

    private static DataFile File(string name, StringBuilder text) => new(name, Encoding.UTF8.GetBytes(text.ToString()));

    private void Sell(SimulatedProduct product, string serial, DateOnly inService)
    {
        var built = inService.AddDays(-random.Next(10, 60));
        var ownTerms = product.OtherTerms.Count > 0 && random.NextDouble() < ShareOnOtherTerms
            ? product.OtherTerms[random.Next(product.OtherTerms.Count)]
            : null;
        var warranty = WarrantyTerms.Parse(ownTerms ?? product.Warranty);
        var takenOver = SecondSupplierShare * (1 - ((today.DayNumber - built.DayNumber) / SecondSupplierDays));
        var isSecondSource = product.HasSecondSupplier && random.NextDouble() < takenOver;
        var dailyUsage = product.DailyUsage * LogNormal.Sample(random, 0, 0.5);
        var scrapped = inService.AddDays(random.Next(product.DaysOnSale));
        var retired = random.NextDouble() < ShareRetired && product.LotSize == 1 && scrapped <= today ? scrapped : (DateOnly?)null;
        var daysWatched = (retired ?? today).DayNumber - inService.DayNumber + 1;
        var isRead = random.NextDouble() < ShareWithReading && dailyUsage is not null;

        var hasReturned = false;
        for (var unit = 0; unit < product.LotSize; unit++)
        {
            var (mechanism, age) = product.Mechanisms
                .Select(m => (m, Age: Life(m, HazardFactor(m, built, isSecondSource), inService)))
                .MinBy(first => first.Age);
            var (delay, spread) = (Exponential.Sample(random, 1 / product.MeanReportingDays), LogNormal.Sample(random, -0.02, 0.2));
            var failed = inService.AddDays((int)Math.Min(age, daysWatched));
            var (reported, usage) = (failed.AddDays((int)delay), dailyUsage * age);
            if (age < daysWatched && reported <= today && warranty.Covers(inService, failed, usage))
            {
                hasReturned = true;
                var level = failed.MonthNumber() >= today.MonthNumber() - DemoFleet.PriceRiseMonthsAgo ? product.PriceRise : 1;
                claims.Add(new(serial, product.Name, failed, reported, mechanism.Name, usage, mechanism.MeanCost * level * spread));
            }
        }

        var reading = isRead ? $"{dailyUsage * daysWatched:0},{(retired ?? today).Iso()}" : ",";
        var typed = product.HasMistypedSale && inService == today && !hasReturned ? inService.AddYears(1) : inService;
        string?[] facts = [typed.Iso(), built.Iso(), hasReturned ? null : retired?.Iso(), product.LotSize > 1 ? $"{product.LotSize}" : null];
        var supplier = !product.HasSecondSupplier ? null : isSecondSource ? "Birch" : "Alder";
        var plant = Plants[random.Next(Plants.Length)];
        units.AppendJoin(',', [serial, product.Name, .. facts, reading, plant, supplier, ownTerms]).Append('\n');
    }

    private double HazardFactor(SimulatedMechanism mechanism, DateOnly built, bool isSecondSource)
    {
        var isBad = built.MonthNumber() == today.MonthNumber() - DemoFleet.BadMonthAgo;
        return (isBad ? mechanism.BadMonthFactor : 1)
            * (isSecondSource ? mechanism.SecondSupplierFactor : 1)
            * (mechanism.Change is { } change && built >= change.From(today) ? change.Factor : 1);
    }

    // By thinning: failures are proposed at the winter's rate, and each is kept in proportion to its season's.
    private double Life(SimulatedMechanism mechanism, double hazardFactor, DateOnly inService)
    {
        const double midJanuary = 15, year = 365.25, lastShare = 1 - 1e-12;
        var hazard = 0.0;
        while (true)
        {
            hazard += Exponential.Sample(random, hazardFactor * Math.Exp(mechanism.WinterSwing));
            var age = mechanism.Life.Quantile(Math.Clamp(1 - Math.Exp(-hazard), 1e-12, lastShare));
            var season = Math.Cos(2 * Math.PI * (inService.DayOfYear + age - midJanuary) / year);
            if (random.NextDouble() < Math.Exp(mechanism.WinterSwing * (season - 1)))
            {
                return age;
            }
        }
    }
}
