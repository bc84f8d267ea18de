namespace FleetReliability.Warranty.Settings;

/// <summary>
/// All that the program knows of one of the <see cref="AnalysisOptions"/>. Its flag, its key in the API and its
/// controls on the pages are made from this.
/// </summary>
internal abstract class OptionDeclaration(string name, OptionKind kind)
{
    /// <summary>In camel case, as the API and the forms have it. The flag is the same in kebab case.</summary>
    public string Name { get; } = name;

    public OptionKind Kind { get; } = kind;

    /// <summary>The caption of its control on a page.</summary>
    public required string Label { get; init; }

    /// <summary>For both <c>--help</c> and the pages. They add the default, so this does not state it.</summary>
    public required string Help { get; init; }

    /// <summary>What holds only for a stored product. The settings page adds it to the help.</summary>
    public string? ProductNote { get; init; }

    public required OptionSection Section { get; init; }

    /// <summary>Whether it needs no dates, so that <c>fleetrel fit</c> and the workbench take it too.</summary>
    public bool AppliesToFit { get; init; }

    /// <summary>The settings page shows it only for a product with such records. Null stands for all.</summary>
    public RecordLayout? OnlyFor { get; init; }

    /// <summary>Empty where the option is unset by default.</summary>
    public string DefaultText => TextOf(new AnalysisOptions());

    /// <summary>Its value as a person writes it, and as <see cref="With"/> reads it.</summary>
    public abstract string TextOf(AnalysisOptions options);

    /// <summary>Its value as the API gives it, of the kind's <see cref="OptionKind.ApiType"/>.</summary>
    public abstract object? ApiValueOf(AnalysisOptions options);

    /// <summary>A copy of the options in which this one is changed.</summary>
    /// <exception cref="SettingException">It cannot take this value.</exception>
    public abstract AnalysisOptions With(AnalysisOptions options, string text);

    /// <exception cref="SettingException">It cannot take this value.</exception>
    public abstract void Check(string text);
}

/// <summary>Ties a declaration to its property, by delegates, since reflection would slow every command.</summary>
internal sealed class OptionDeclaration<T>(
    string name, OptionKind<T> kind, Func<AnalysisOptions, T> get, Func<AnalysisOptions, T, AnalysisOptions> set)
    : OptionDeclaration(name, kind)
{
    public override string TextOf(AnalysisOptions options) => kind.Write(get(options));

    public override object? ApiValueOf(AnalysisOptions options) => kind.ApiValue(get(options));

    public override AnalysisOptions With(AnalysisOptions options, string text) => set(options, kind.Read(Name, text));

    public override void Check(string text) => kind.Read(Name, text);
}

/// <summary>A group of options: a card of the settings page, and a run of flags in the help.</summary>
internal sealed record OptionSection(string Title)
{
    public static OptionSection Records { get; } = new("Warranty and data");

    public static OptionSection Forecast { get; } = new("Forecast");

    public static OptionSection Differences { get; } = new("How units differ");

    public static OptionSection LifeModels { get; } = new("Life models");

    /// <summary>In the order in which they are shown.</summary>
    public static IReadOnlyList<OptionSection> All { get; } = [Records, Forecast, Differences, LifeModels];
}

/// <summary>The two ways in which a product's records come.</summary>
internal enum RecordLayout
{
    DatedRecords,
    NevadaChart,
}
