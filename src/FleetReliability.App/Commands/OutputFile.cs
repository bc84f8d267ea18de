using FleetReliability.Intake;
using FleetReliability.Intake.Writing;

namespace FleetReliability.App.Commands;

/// <summary>A CSV or xlsx file that a command writes. It never replaces another, which could be the user's data.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">The name has another extension, is taken, or lies in no folder.</exception>
    public static FileFormat Check(string path) => (FileFormats.Of(path), Path.Exists(path)) switch
    {
        (null, _) => throw new InputException(new Place(path), null, "The name must end in .csv or .xlsx."),
        (_, true) => throw new InputException(new Place(path), null, "This file exists. Remove it, or give another name."),
        _ when !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) => throw new InputException(new Place(path), null, "There is no such folder."),
        ({ } format, _) => format,
    };

    /// <summary>The file appears whole or not at all.</summary>
    public static async Task WriteAsync(string path, Func<Stream, FileFormat, Task> write)
    {
        var (format, draft) = (Check(path), $"{path}.{Guid.NewGuid():N}.part");
        try
        {
            await using (var stream = File.Create(draft))
            {
                await write(stream, format);
            }

            File.Move(draft, path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(path), null, $"The file cannot be written. {fault.Message} Give another path.");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
