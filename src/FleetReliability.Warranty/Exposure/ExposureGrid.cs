using FleetReliability.Warranty.Numerics;

namespace FleetReliability.Warranty.Exposure;

/// <summary>Adds up time at risk by calendar month and band of age.</summary>
/// <remarks>
/// The unit is one part through one whole band. Time from age a to age b is added as the time from new to b, less the
/// time from new to a, so that each entry touches one cell however many bands it spans.
/// </remarks>
internal sealed class ExposureGrid(AgeBands bands, int months)
{
    // What is left of a cell after the additions and subtractions, below this, is rounding.
    private const double Rounding = 1e-7;

    // By month and then band: the part of the band that was run by those that end in it, and how many they are.
    private readonly double[] partRun = new double[months * bands.Count];
    private readonly double[] ending = new double[months * bands.Count];

    public AgeBands Bands => bands;

    public int Months => months;

    /// <summary>Adds the time from new up to an age, within one month. A negative count takes it away.</summary>
    public void AddFromNew(int month, double age, double count)
    {
        var band = bands.IndexOf(age);
        var cell = (month * bands.Count) + band;
        partRun[cell] += count * (age - bands.LowerEdge(band)) / bands.Width(band);
        ending[cell] += count;
    }

    /// <summary>One month's time at risk by band, padded with zeros to whole vectors.</summary>
    public double[] Row(int month)
    {
        var row = new double[VectorSums.Padded(bands.Count)];
        var passingThrough = 0.0;
        for (var band = bands.Count - 1; band >= 0; band--)
        {
            var cell = (month * bands.Count) + band;
            var exposure = partRun[cell] + passingThrough;
            row[band] = exposure > Rounding ? exposure : 0;
            passingThrough += ending[cell];
        }

        return row;
    }
}
