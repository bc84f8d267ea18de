using FleetReliability.Store.Access;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.Web.Parts;

/// <summary>The lists that several forms offer.</summary>
internal static class Choices
{
    public static IReadOnlyList<(string, string)> Roles { get; } = [.. Enum.GetValues<Role>().Select(role => (role.Name(), $"{role}"))];

    public static IReadOnlyList<(string, string)> Encodings { get; } =
    [
        ("", "As the file shows"), ("windows-1252", "Western European"), ("windows-1250", "Central European"), ("windows-1251", "Cyrillic"),
        ("windows-1253", "Greek"), ("windows-1254", "Turkish"), ("windows-1255", "Hebrew"), ("windows-1256", "Arabic"), ("windows-1257", "Baltic"),
        ("gbk", "Chinese, simplified"), ("big5", "Chinese, traditional"), ("shift_jis", "Japanese"), ("cp949", "Korean"), ("ibm850", "DOS"),
        ("macintosh", "Mac"),
    ];

    /// <summary>Null where the option is typed, and not picked from a list.</summary>
    public static IEnumerable<(string, string)>? Of(OptionDeclaration option) =>
        option.Kind.Choices is [] ? null : option.Kind.Choices.Select(choice => (choice.Word, choice.Label));
}
