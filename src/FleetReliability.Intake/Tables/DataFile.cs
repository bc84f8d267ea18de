namespace FleetReliability.Intake.Tables;

/// <summary>A file's bytes, and the name by which messages refer to it.</summary>
internal sealed record DataFile(string Name, ReadOnlyMemory<byte> Content)
{
    private const int LargestMegabytes = 200;
    private const long LargestBytes = LargestMegabytes * 1024L * 1024;

    /// <exception cref="InputException">The file is missing, unreadable or too large.</exception>
    public static async Task<DataFile> OpenAsync(string path, CancellationToken cancel)
    {
        try
        {
            await using var stream = File.OpenRead(path);
            return await ReadAsync(path, stream, cancel);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(path), null, fault switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file. Check the path.",
                _ when Directory.Exists(path) => "This is a folder. Name the files in it.",
                _ => $"The file cannot be read. {fault.Message}",
            });
        }
    }

    /// <exception cref="InputException">The stream is too long.</exception>
    public static async Task<DataFile> ReadAsync(string name, Stream stream, CancellationToken cancel)
    {
        using var content = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await stream.ReadAsync(buffer, cancel) is > 0 and var count)
        {
            content.Write(buffer, 0, content.Length + count <= LargestBytes ? count : throw TooLarge(name));
        }

        return new DataFile(name, content.GetBuffer().AsMemory(0, (int)content.Length));
    }

    private static InputException TooLarge(string name) =>
        new(new Place(name), null, $"The file is larger than {LargestMegabytes} MB. Split it, and give each part the headings.");
}
