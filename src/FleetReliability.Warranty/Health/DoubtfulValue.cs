using FleetReliability.Warranty.History;

namespace FleetReliability.Warranty.Health;

/// <summary>A store keeps these names in its confirmations, so none is ever changed.</summary>
internal enum DoubtKind
{
    Cost,
    LotSize,
    ReturnQuantity,
    Usage,
    LateReturn,
    LateDate,
    EarlyDate,
    ReportingDelay,
}

/// <summary>A value that lies far from all the others of its kind.</summary>
/// <param name="Value">As a file would give it.</param>
/// <param name="Message">One sentence, which names the record and the nearest other value.</param>
internal sealed record DoubtfulValue(DoubtKind Kind, string Serial, string? Claim, string Value, string Message)
{
    /// <summary>The same for as long as the value stays, so that a confirmed one is not raised again.</summary>
    public string Key => $"{Kind}:{Value}:{Serial.ToUpperInvariant()}";

    /// <summary>Takes the value out of a history. Null for one that no forecast is made without.</summary>
    public Func<FleetHistory, FleetHistory>? Removal { get; init; }

    /// <summary>"claim 'C-1' of 'P-7'", or "the return of 'P-7' on 2025-03-01".</summary>
    public static string Naming(string serial, string? claim, DateOnly failed) =>
        claim is null ? $"the return of '{serial}' on {failed.Iso()}" : $"claim '{claim}' of '{serial}'";

    /// <param name="last">The date of the last return that is beyond doubt.</param>
    public static DoubtfulValue OfLateReturn(
        string serial, string? claim, DateOnly failed, DateOnly known, DateOnly last)
    {
        var subject = known == failed && claim is null
            ? $"A return of '{serial}' is dated"
            : $"{Phrase.Capitalised(Naming(serial, claim, failed))} is {(known == failed ? "dated" : "reported on")}";
        var gap = Phrase.Counted(known.DayNumber - last.DayNumber, "day");
        var message = $"{subject} {known.Iso()}, {gap} after the other returns end.";
        return new(DoubtKind.LateReturn, serial, claim, known.Iso(), message);
    }

    /// <param name="happening">What the date says of the unit, such as "enters service".</param>
    public static DoubtfulValue OfLateDate(string serial, string happening, DateOnly date, DateOnly last)
    {
        var gap = Phrase.Counted(date.DayNumber - last.DayNumber, "day");
        var message = $"'{serial}' {happening} on {date.Iso()}, {gap} after the other records end.";
        return new(DoubtKind.LateDate, serial, null, date.Iso(), message);
    }

    public static DoubtfulValue OfEarlyDate(string serial, DateOnly date, DateOnly first)
    {
        var message = $"'{serial}' {Happenings.Start} on {date.Iso()}, but the other units only from {first.Iso()}.";
        return new(DoubtKind.EarlyDate, serial, null, date.Iso(), message);
    }
}

/// <summary>What a date may say of a unit.</summary>
internal static class Happenings
{
    public const string Start = "enters service";
    public const string Build = "is built";
    public const string Retirement = "is retired";
    public const string Reading = "has a usage reading";
}
