namespace FleetReliability.Store.Entities;

internal enum DeliveryKind
{
    Folder,
    Report,
    Alerts,
}

/// <summary>Something that is tried until it has been sent.</summary>
internal abstract class Dispatch
{
    public int Id { get; init; }

    /// <summary>A mail address; empty for the folder.</summary>
    public required string Recipient { get; init; }

    public int Attempts { get; set; }

    /// <summary>Null once it is sent, or has been given up.</summary>
    public DateTime? DueAt { get; set; }

    public DateTime? SentAt { get; set; }

    /// <summary>Why the last attempt failed.</summary>
    public string? Error { get; set; }
}

/// <summary>One copy of a report, to one recipient or to the folder.</summary>
internal sealed class Delivery : Dispatch
{
    public required int AnalysisId { get; init; }

    public required DeliveryKind Kind { get; init; }

    /// <summary>The places, in the analysis's list, of the alerts that have not been mailed before.</summary>
    public required List<int> NewAlerts { get; init; }
}

/// <summary>A scheduled draft of a close, or why there is none, to one recipient.</summary>
internal sealed class CloseMail : Dispatch
{
    public required int CloseId { get; init; }
}

/// <summary>An alert that a product's recipients have been told of.</summary>
internal sealed class MailedAlert
{
    public required int ProductId { get; init; }

    /// <summary>Its mechanism, group and value.</summary>
    public required string Key { get; init; }
}
