using System.CommandLine;
using System.CommandLine.Parsing;
using FleetReliability.Intake.Sources;

namespace FleetReliability.App.Commands;

/// <summary>The files that a command reads.</summary>
internal sealed class FilesArgument : Argument<string[]>
{
    public FilesArgument(string description, bool onlyOne = false)
        : base("FILE")
    {
        (Description, Arity) = (description, ArgumentArity.OneOrMore);
        Validators.Add(RefuseUnknownOptions);
        Validators.Add(given =>
        {
            if (onlyOne && given.Tokens.Count > 1 && !given.Errors.Any())
            {
                given.AddError($"Give one file, not {given.Tokens.Count}.");
            }
        });
    }

    /// <summary>The parser would take a mistyped option for one more argument.</summary>
    public static void RefuseUnknownOptions(ArgumentResult given)
    {
        if (given.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            given.AddError($"There is no option '{unknown.Value}'.");
        }
    }

    public async Task<DataFiles> OpenAsync(ParseResult parsed, CancellationToken cancel)
    {
        var files = new DataFiles();
        try
        {
            foreach (var path in parsed.GetRequiredValue(this))
            {
                files.Add(await DataFile.OpenAsync(path, cancel));
            }

            return files;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }
}
