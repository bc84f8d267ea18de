using System.Buffers.Binary;
using System.Security.Cryptography;

namespace FleetReliability.Warranty.History;

/// <summary>Writes each record as bytes, and digests them in sorted order.</summary>
/// <remarks>
/// What release 0.1.0 did not have is written only where there is any, so that other histories keep their digests.
/// </remarks>
internal static class RecordDigest
{
    public static string Of(FleetHistory history)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add(digest, [history], (row, whole) => row.Put(FleetHistory.Merge(whole.Cohorts))
            .Put(whole.Chart is null ? null : whole.Chart.HasSameMonth ? 1 : 0).Put(whole.Chart?.LastMonthInService));
        Add(digest, history.Attributes, (row, group) => row.Put(group.Name).Put(group.Value).Put(group.Cohorts));
        Add(digest, history.Readings, (row, r) =>
        {
            row.Put(r.Serial).Put(r.InService).Put(r.Date).Put(r.Usage).Put(r.Retired).Put(r.Count);
            row.Put(OwnTerms.Of(r)).PutBuilt(r.Built);
            if (r.Attributes is [_, ..])
            {
                row.Mark('A').Put(r.Attributes);
            }
        });
        Add(digest, history.Failures, (row, f) =>
        {
            row.Put(f.Serial).Put(f.Unit).Put(f.Failed).Put(f.FromLot ? 1 : 0).Put(f.Quantity)
                .Put(f.Mechanism).Put(f.Reported)
                .Put(f.Usage).Put(f.EarlierUsage).Put(f.Cost).Put(f.Attributes).PutBuilt(f.Built);
        });
        if (history.Breakdown.Any(units => units.Built is not null || units.Attributes is [_, ..]))
        {
            Add(digest, history.Breakdown);
        }

        if (history.ClaimsBeforeDelivery.Count > 0)
        {
            Add(digest, history.ClaimsBeforeDelivery, (row, claim) =>
                row.Put(claim.Serial).Put(claim.Failed).Put(claim.Reported).Put(claim.Cost));
        }

        if (history.Chart is { MonthsPerPeriod: > 1 } chart)
        {
            Add(digest, [chart.MonthsPerPeriod], (row, months) => row.Put(months));
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    // The sum of each row's digest times its count ignores the order of the rows, and how they are split.
    private static void Add(IncrementalHash digest, IReadOnlyList<UnitCount> breakdown)
    {
        using var stream = new MemoryStream();
        using var row = new BinaryWriter(stream);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        var sum = UInt128.Zero;
        foreach (var units in breakdown)
        {
            stream.SetLength(0);
            row.Put(units.Dates).Put(units.Built).Put(units.Attributes ?? []);
            SHA256.HashData(stream.GetBuffer().AsSpan(0, (int)stream.Length), hash);
            sum += BinaryPrimitives.ReadUInt128LittleEndian(hash) * (UInt128)units.Count;
        }

        BinaryPrimitives.WriteUInt128LittleEndian(hash, sum);
        digest.AppendData(hash);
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

    private static BinaryWriter Put(this BinaryWriter row, UnitDates unit) =>
        row.Put(unit.InService).Put(unit.BuildMonth).Put(unit.Retired).Put(OwnTerms.Of(unit));

    private static BinaryWriter Put(this BinaryWriter row, OwnTerms own) =>
        own.AreGiven ? row.Mark('W').Put(own.Warranty?.ToString()).Put(own.LastDay) : row;

    private static BinaryWriter PutBuilt(this BinaryWriter row, DateOnly? built) =>
        built is null ? row : row.Mark('B').Put(built);

    // Every other value starts with a 0 or a 1, so a letter cannot be taken for one.
    private static BinaryWriter Mark(this BinaryWriter row, char letter)
    {
        row.Write(letter);
        return row;
    }

    private static BinaryWriter Put(this BinaryWriter row, IReadOnlyList<UnitTrait> attributes) =>
        attributes.OrderBy(trait => trait.Name, StringComparer.Ordinal)
            .Aggregate(row.Put(attributes.Count), (rest, trait) => rest.Put(trait.Name).Put(trait.Value));

    private static BinaryWriter Put(this BinaryWriter row, IReadOnlyList<Cohort> cohorts) =>
        cohorts.Aggregate(row.Put(cohorts.Count), (rest, cohort) => rest.Put(cohort.Dates).Put(cohort.Count));
}
