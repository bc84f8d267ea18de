namespace FleetReliability.Recorder;

/// <summary>A product's two files, as CSV.</summary>
internal sealed record FleetFiles(string Units, string Returns);

/// <summary>Small simulated fleets. Their dates are fixed and past, so that they read alike on any later day.</summary>
internal static class SimulatedFiles
{
    public static readonly DateOnly LastDay = new(2024, 12, 31);

    private static readonly DateOnly FirstDay = new(2022, 1, 10);

    /// <summary>300 pumps under a 24-month warranty. The seals of one build month are bad, to raise an alert.</summary>
    public static FleetFiles Pumps()
    {
        var random = new Random(1);
        List<string> units = ["serial,product,in_service,built,plant"];
        List<string> returns = ["serial,failed,reported,mechanism,cost,claim"];
        for (var number = 1; number <= 300; number++)
        {
            var serial = $"P-{number:0000}";
            var built = FirstDay.AddDays(3 * number);
            var inService = built.AddDays(random.Next(5, 40));
            units.Add($"{serial},Pump,{inService:O},{built:O},{(number % 2 == 0 ? "Nordwerk" : "Südwerk")}");

            var isBadBatch = built is { Year: 2023, Month: 3 };
            var leak = Weibull(random, shape: 0.7, scale: isBadBatch ? 100 : 30_000);
            var wear = Weibull(random, shape: 2.8, scale: 1400);
            var failed = inService.AddDays((int)Math.Min(leak, wear) + 1);
            var reported = failed.AddDays(random.Next(0, 15));
            if (failed < inService.AddMonths(24) && reported <= LastDay)
            {
                var mechanism = leak < wear ? "leak" : "Bearing wear";
                var cost = 60 + (200 * random.NextDouble());
                returns.Add($"{serial},{failed:O},{reported:O},{mechanism},{cost:0.00},C-{returns.Count:000}");
            }
        }

        return new FleetFiles(string.Join('\n', units), string.Join('\n', returns));
    }

    /// <summary>20 lots of 15 fans, each with a reading of its running hours. Blades crack with use.</summary>
    public static FleetFiles Fans()
    {
        var random = new Random(2);
        List<string> units = ["serial,product,in_service,quantity,usage,usage_date"];
        List<string> returns = ["serial,failed,mechanism,usage,claim"];
        for (var number = 1; number <= 20; number++)
        {
            var lot = $"LOT-{number:00}";
            var inService = FirstDay.AddDays(45 * number);
            var hoursADay = random.Next(6, 18);
            units.Add($"{lot},Fan,{inService:O},15,{hoursADay * 100},{inService.AddDays(99):O}");
            for (var fan = 0; fan < 15; fan++)
            {
                var days = (int)(Weibull(random, shape: 1.8, scale: 22_000) / hoursADay) + 1;
                var failed = inService.AddDays(days);
                if (failed <= LastDay)
                {
                    returns.Add($"{lot},{failed:O},Blade crack,{hoursADay * (days + 1)},F-{returns.Count:000}");
                }
            }
        }

        return new FleetFiles(string.Join('\n', units), string.Join('\n', returns));
    }

    /// <summary>Eight months of shipments, with their returns by month in service.</summary>
    public static string NevadaChart()
    {
        const int months = 8;
        var random = new Random(3);
        List<string> lines = [$"Month,Shipped,{string.Join(',', Enumerable.Range(1, months))}"];
        for (var month = 1; month <= months; month++)
        {
            var shipped = random.Next(400, 600);
            var ages = Enumerable.Range(0, shipped).Select(_ => Weibull(random, shape: 1.4, scale: 90)).ToList();
            var cells = Enumerable.Range(1, months)
                .Select(age => month + age > months + 1 ? "" : $"{ages.Count(life => Math.Ceiling(life) == age)}");
            lines.Add($"2024-{month:00},{shipped},{string.Join(',', cells)}");
        }

        return string.Join('\n', lines);
    }

    /// <summary>30 units on a rig for 900 hours, as cells pasted from a spreadsheet.</summary>
    public static string LifeTable()
    {
        var random = new Random(4);
        var rows = Enumerable.Range(0, 30)
            .Select(_ => Weibull(random, shape: 2, scale: 1000))
            .Select(life => life < 900 ? $"{life:0}\tF\tSolder joint" : "900\tS\t");
        return string.Join('\n', rows.Prepend("Hours\tState\tMode"));
    }

    private static double Weibull(Random random, double shape, double scale) =>
        scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape);
}
