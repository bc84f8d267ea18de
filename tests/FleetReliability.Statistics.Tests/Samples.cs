using FleetReliability.Statistics.Fitting;
using FleetReliability.Statistics.LifeData;
using static FleetReliability.Statistics.LifeData.Observation;

namespace FleetReliability.Statistics.Tests;

/// <summary>Small data sets. All but the bearings are made up.</summary>
internal static class Samples
{
    /// <summary>Millions of revolutions to failure of 23 ball bearings (Lieblein and Zelen 1956).</summary>
    public static double[] Bearings { get; } =
    [
        17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.48, 51.84, 51.96, 54.12, 55.56, 67.8,
        68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.4,
    ];

    public static LifeSample Mixed { get; } = new(
    [
        Failure(120), Failure(340, 2), Failure(410), Failure(700), LeftCensored(150, 2),
        Interval(200, 300, 3), Interval(500, 800, 4), Suspension(450, 10), Suspension(900, 25),
    ]);

    public static LifeSample EveryKindOfRow { get; } =
        new([.. Mixed.Observations, Failure(620, 2, 300), Suspension(850, 5, 400), Interval(600, 750, 1, 350)]);

    public static LifeSample LateEntry { get; } = new(
    [
        Failure(30), Failure(42, 1, 20), Failure(55, 2, 20), Failure(61, 1, 40), Failure(70, 1, 50),
        Suspension(80, 6, 10), Suspension(80, 4, 60), Failure(95, 1, 70),
    ]);

    public static LifeSample Bathtub { get; } = Of(
        [2, 5, 9, 14, 22, 31, 47, 66, 90, 131, 205, 238, 256, 270, 284, 295, 307, 318, 330, 345, 361, 384], Suspension(250, 3), Suspension(390, 2));

    public static LifeSample Plateau { get; } = Of([3, 8, 11, 15, 19, 24, 28, 35, 41, 52, 66, 90], Suspension(40, 30), Suspension(120, 200));

    public static LifeSample Of(IEnumerable<double> failures, params Observation[] others) => new([.. failures.Select(age => Failure(age)), .. others]);

    public static LifeFit Fit(this LifeSample sample, string model) => Assert.IsType<LifeFit>(LifeModel.Named(model)!.Fit(sample));

    public static double[] Estimates(this LifeFit fit) => [.. fit.Parameters(0.9, BoundsMethod.Fisher).Values.Select(value => value.Estimate!.Value)];
}
