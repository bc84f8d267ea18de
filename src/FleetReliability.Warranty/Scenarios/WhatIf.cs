using FleetReliability.Warranty.Forecasting;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Scenarios;

/// <summary>Changes to try. They combine.</summary>
public sealed record WhatIf
{
    /// <summary>Other terms, for new units and for those in service that have none of their own.</summary>
    public WarrantyTerms? Warranty { get; init; }

    /// <summary>Find the longest warranty under which a new unit's claims stay at or below this share.</summary>
    public double? ClaimsUnder { get; init; }

    /// <summary>A mechanism that units yet to enter service will not have.</summary>
    public string? DesignOut { get; init; }

    /// <summary>A mechanism that stops in every unit as <see cref="FixOn"/> begins.</summary>
    public string? Fix { get; init; }

    /// <summary>By default, the day after the as-of date.</summary>
    public DateOnly? FixOn { get; init; }

    /// <summary>The names that <see cref="With"/> knows.</summary>
    internal static IReadOnlyList<string> Names { get; } = ["warranty", "claimsUnder", "designOut", "fix", "fixOn"];

    /// <summary>A copy with one change, given as a person writes it. Blank text takes the change back.</summary>
    /// <exception cref="SettingException">There is no such change, or it cannot take this value.</exception>
    internal WhatIf With(string name, string? text)
    {
        var word = string.IsNullOrWhiteSpace(text) ? null : text.Trim();
        SettingException Refuse(string remedy) => new(name, text ?? "", remedy);
        return name switch
        {
            "warranty" => this with { Warranty = word is null ? null : WarrantyTerms.Parse(word) },
            "claimsUnder" when word is null => this with { ClaimsUnder = null },
            "claimsUnder" when (word is [.. var digits, '%'] ? Phrase.ReadNumber(digits) / 100 : Phrase.ReadNumber(word)) is { } share and > 0 and < 1 =>
                this with { ClaimsUnder = share },
            "claimsUnder" => throw Refuse("Give a share of the units below 100%, such as 5% or 0.05."),
            "designOut" => this with { DesignOut = word },
            "fix" => this with { Fix = word },
            "fixOn" => this with { FixOn = word is null ? null : Phrase.ReadIsoDate(word) ?? throw Refuse("Give a date such as 2026-03-31.") },
            _ => throw Refuse($"There is no such question. Use {string.Join(", ", Names)}."),
        };
    }
}

/// <summary>The claims under one set of terms and remedies.</summary>
/// <param name="Total">Over the horizon.</param>
/// <param name="RemainingWarranty">Of the units in service. Null unless the cover of each has an end.</param>
/// <param name="ClaimsPerNewUnit">
/// The mean over many units that start now, for their whole warranty, if it ends.
/// </param>
/// <param name="CostPerNewUnit">The same in money, where claims have a cost.</param>
public sealed record Outlook(
    WarrantyTerms Warranty, ForecastCount Total, ForecastCount? RemainingWarranty, Prediction? ClaimsPerNewUnit, Prediction? CostPerNewUnit);

/// <summary>The longest warranty, in whole months, that keeps a new unit's claims at or below a share.</summary>
/// <param name="Months">By the expected claims.</param>
/// <param name="CautiousMonths">By the upper end of their interval.</param>
/// <param name="MostMonths">The longest that was tried.</param>
public sealed record LongestWarranty(double ClaimsUnder, int Months, int CautiousMonths, int MostMonths);

/// <summary>The forecast as things are, beside the forecast with the changes.</summary>
public sealed record WhatIfAnswer(
    WhatIf Question, Outlook Baseline, Outlook Scenario, LongestWarranty? LongestWarranty, IReadOnlyList<AnalysisWarning> Warnings);
