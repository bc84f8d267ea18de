namespace FleetReliability.Store.Entities;

/// <summary>Whose reports these are. A store has one at most.</summary>
internal sealed class Company
{
    public int Id { get; init; } = 1;

    public string Name { get; set; } = "";

    /// <summary>For the products that state none.</summary>
    public string Currency { get; set; } = "";

    public bool IsLetterSize { get; set; }

    public byte[]? Logo { get; set; }

    /// <summary>When a draft of the close is prepared: a cron expression, or null for never.</summary>
    public string? CloseSchedule { get; set; }

    /// <summary>That of the schedule. Null stands for UTC.</summary>
    public string? CloseTimeZone { get; set; }

    /// <summary>Who gets that draft: mail addresses, with commas between.</summary>
    public string? CloseRecipients { get; set; }
}
