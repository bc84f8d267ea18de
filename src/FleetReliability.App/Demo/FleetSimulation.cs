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

    private static readonly string[] Plants = ["North", "South"];

    private readonly StringBuilder units = new("serial,product,in_service,built,retired,quantity,usage,usage_date,plant\n");
    private readonly StringBuilder returns = new("serial,product,failed,reported,mechanism,usage,cost,claim\n");
    private readonly DateOnly today;
    private readonly Random random;
    private int claims;

    public FleetSimulation(IEnumerable<SimulatedProduct> products, DateOnly today, int seed = 1)
    {
        (this.today, random) = (today, new Random(seed));
        foreach (var product in products)
        {
            var (warranty, rows) = (WarrantyTerms.Parse(product.Warranty), product.Units / product.LotSize);
            for (var row = 1; row <= rows; row++)
            {
                // Sales grow slowly over the years.
                var daysAgo = (int)(product.DaysOnSale * (1 - Math.Pow((double)row / rows, 0.85)));
                Sell(product, warranty, $"{product.Prefix}-{row:00000}", today.AddDays(-daysAgo));
            }
        }

        Files = [File("simulated-units.csv", units), File("simulated-returns.csv", returns)];
    }

    public IReadOnlyList<DataFile> Files { get; }

    private static DataFile File(string name, StringBuilder text) => new(name, Encoding.UTF8.GetBytes(text.ToString()));

    private void Sell(SimulatedProduct product, WarrantyTerms warranty, string serial, DateOnly inService)
    {
        var built = inService.AddDays(-random.Next(10, 60));
        var isBad = built.IsoMonth() == today.AddMonths(-DemoFleet.BadMonthAgo).IsoMonth();
        var dailyUsage = product.DailyUsage * LogNormal.Sample(random, 0, 0.5);
        var scrapped = inService.AddDays(random.Next(product.DaysOnSale));
        var retired = random.NextDouble() < ShareRetired && product.LotSize == 1 && scrapped <= today ? scrapped : (DateOnly?)null;
        var daysWatched = (retired ?? today).DayNumber - inService.DayNumber + 1;
        var isRead = random.NextDouble() < ShareWithReading && dailyUsage is not null;

        var hasReturned = false;
        for (var unit = 0; unit < product.LotSize; unit++)
        {
            var (mechanism, age) = product.Mechanisms.Select(m => (m, Age: Life(m, isBad ? m.BadMonthFactor : 1))).MinBy(first => first.Age);
            var (delay, spread) = (Exponential.Sample(random, 1 / product.MeanReportingDays), LogNormal.Sample(random, -0.02, 0.2));
            var failed = inService.AddDays((int)Math.Min(age, daysWatched));
            var (reported, usage) = (failed.AddDays((int)delay), dailyUsage * age);
            if (age < daysWatched && reported <= today && warranty.Covers(inService, failed, usage))
            {
                hasReturned = true;
                string[] cells = [failed.Iso(), reported.Iso(), mechanism.Name, $"{usage:0}", $"{mechanism.MeanCost * spread:0.00}"];
                returns.AppendJoin(',', [serial, product.Name, .. cells, $"W-{++claims:00000}"]).Append('\n');
            }
        }

        var reading = isRead ? $"{dailyUsage * daysWatched:0},{(retired ?? today).Iso()}" : ",";
        string?[] facts = [inService.Iso(), built.Iso(), hasReturned ? null : retired?.Iso(), product.LotSize > 1 ? $"{product.LotSize}" : null];
        units.AppendJoin(',', [serial, product.Name, .. facts, reading, Plants[random.Next(Plants.Length)]]).Append('\n');
    }

    // Multiplying a hazard by k raises the reliability to the power k.
    private double Life(SimulatedMechanism mechanism, double hazardFactor) =>
        mechanism.Life.Quantile(Math.Clamp(1 - Math.Pow(random.NextDouble(), 1 / hazardFactor), 1e-12, 1 - 1e-12));
}
