using System.Security.Cryptography;

namespace FleetReliability.Warranty.History;

/// <summary>Writes each record as bytes, and digests them in sorted order.</summary>
internal static class RecordDigest
{
    public static string Of(FleetHistory history)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add(digest, [history], (row, whole) => row.Put(FleetHistory.Merge(whole.Cohorts))
            .Put(whole.Chart is null ? null : whole.Chart.HasSameMonth ? 1 : 0).Put(whole.Chart?.LastMonthInService));
        Add(digest, history.Attributes, (row, group) => row.Put(group.Name).Put(group.Value).Put(group.Cohorts));
        Add(digest, history.Readings, (row, r) => row.Put(r.Serial).Put(r.InService).Put(r.Date).Put(r.Usage).Put(r.Retired).Put(r.Count));
        Add(digest, history.Failures, (row, f) =>
        {
            row.Put(f.Serial).Put(f.Unit).Put(f.Failed).Put(f.FromLot ? 1 : 0).Put(f.Quantity).Put(f.Mechanism).Put(f.Reported)
                .Put(f.Usage).Put(f.EarlierUsage).Put(f.Cost).Put(f.Attributes.Count);
            foreach (var (name, value) in f.Attributes)
            {
                row.Put(name).Put(value);
            }
        });
        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    private static void Add<T>(IncrementalHash digest, IReadOnlyList<T> records, Action<BinaryWriter, T> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var rows = new byte[records.Count][];
        for (var index = 0; index < rows.Length; index++)
        {
            stream.SetLength(0);
            write(writer, records[index]);
            rows[index] = stream.ToArray();
        }

        Array.Sort(rows, static (x, y) => x.AsSpan().SequenceCompareTo(y));
        stream.SetLength(0);
        writer.Put(rows.Length);
        Array.ForEach(rows, writer.Write);
        digest.AppendData(stream.GetBuffer(), 0, (int)stream.Length);
    }

    private static BinaryWriter Put(this BinaryWriter row, double? number)
    {
        row.Write(number is not null);
        if (number is { } given)
        {
            row.Write(given);
        }

        return row;
    }

    private static BinaryWriter Put(this BinaryWriter row, string? text)
    {
        row.Write(text is not null);
        row.Write(text ?? "");
        return row;
    }

    private static BinaryWriter Put(this BinaryWriter row, DateOnly? date) => row.Put(date?.DayNumber);

    private static BinaryWriter Put(this BinaryWriter row, UnitDates unit) => row.Put(unit.InService).Put(unit.BuildMonth).Put(unit.Retired);

    private static BinaryWriter Put(this BinaryWriter row, IReadOnlyList<Cohort> cohorts) =>
        cohorts.Aggregate(row.Put(cohorts.Count), (rest, cohort) => rest.Put(cohort.Dates).Put(cohort.Count));
}
