using System.Globalization;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using FleetReliability.Testing;

namespace FleetReliability.Benchmarks;

/// <summary>A million distinct ages, a fifth of them failures.</summary>
internal static class FitBenchmarks
{
    public static async Task RunAsync(string file)
    {
        var random = new Random(1);
        Observation[] ages =
        [
            .. Enumerable.Range(0, 1_000_000)
                .Select(_ => (Life: 2000 * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / 1.7), Watched: 10 + (1490 * random.NextDouble())))
                .Select(unit => unit.Life < unit.Watched ? Observation.Failure(Math.Round(unit.Life, 6)) : Observation.Suspension(Math.Round(unit.Watched, 6))),
        ];
        await File.WriteAllLinesAsync(file, ages.Select(row => $"{row.Age:F6},{(row.IsFailure ? 'F' : 'S')}").Prepend("time,state"));

        foreach (var model in new[] { LifeModel.Weibull, LifeModel.Lognormal })
        {
            var estimates = ((LifeFit)model.Fit(new LifeSample(ages))).PointEstimates();
            async Task<double> SurvregAsync()
            {
                var printed = (await Server.RunAsync(Timing.R("ages.R", file, model.Name))).Split(' ');
                var sigma = estimates.GetValueOrDefault("sigma") ?? 1 / estimates["shape"]!.Value;
                Assert.Equal(double.Parse(printed[1], CultureInfo.InvariantCulture), sigma, 1e-6);
                return double.Parse(printed[0], CultureInfo.InvariantCulture);
            }

            await Timing.CompareAsync(
                $"Sort and fit a million ages in process, {model.Name}", () => WarmFitAsync(model, ages), "`survreg`",
                    Timing.Rscript is null ? null : SurvregAsync);
        }

        await Timing.CompareAsync(
            "`fleetrel fit` on that file, with bounds",
            () => Timing.ProcessAsync(Timing.Fleetrel("fit", file, "--model", "weibull", "--json")),
            "R reading and fitting it",
            Timing.Rscript is null ? null : () => Timing.ProcessAsync(Timing.R("ages.R", file, "weibull")));
    }

    // Each fit starts from the unsorted rows, and shares nothing with the one before.
    private static async Task<double> WarmFitAsync(LifeModel model, Observation[] ages)
    {
        var times = new List<double>();
        while (times.Count < 15)
        {
            times.Add(await Timing.SecondsAsync(() => Task.FromResult(model.Fit(new LifeSample(ages)))));
        }

        return Timing.Median(times);
    }
}
