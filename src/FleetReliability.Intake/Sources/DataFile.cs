using System.Security.Cryptography;

namespace FleetReliability.Intake.Sources;

/// <summary>Bytes that can be read more than once without being held in memory, and the name by which messages refer to them.</summary>
internal sealed class DataFile : IDisposable
{
    private const int BufferBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly Stack<IDisposable> owned;

    public DataFile(string name, byte[] content)
        : this(name, content.Length, () => new MemoryStream(content, writable: false), null)
    {
    }

    private DataFile(string name, long length, Func<Stream> open, IDisposable? spool) =>
        (Name, Length, this.open, owned) = (string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c)), length, open, new(spool is null ? [] : [spool]));

    public string Name { get; }

    public long Length { get; }

    /// <summary>Whether it holds a quotation mark. It may, for all that is known, until something has read it through.</summary>
    public bool HasQuotes { get; set; } = true;

    /// <exception cref="InputException">The file is missing, unreadable or too large.</exception>
    public static async Task<DataFile> OpenAsync(string path, CancellationToken cancel)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            await using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return stream.CanSeek && stream.Length > 0
                ? new DataFile(path, CheckLength(path, stream.Length), () => Share(path), null)
                : await ReceiveAsync(path, stream, null, cancel);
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

    /// <summary>Keeps an upload or a pipe in a temporary file that only this user can read, until it is disposed.</summary>
    /// <param name="received">Is told the bytes so far.</param>
    /// <exception cref="InputException">The stream is too long.</exception>
    public static async Task<DataFile> ReceiveAsync(string name, Stream stream, Action<long>? received, CancellationToken cancel)
    {
        var path = Path.GetTempFileName();
        var spool = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);
        try
        {
            var buffer = new byte[BufferBytes];
            while (await stream.ReadAsync(buffer, cancel) is > 0 and var count)
            {
                var length = CheckLength(name, spool.Position + count);
                await spool.WriteAsync(buffer.AsMemory(0, count), cancel);
                received?.Invoke(length);
            }

            return new DataFile(name, spool.Position, () => Share(path), spool);
        }
        catch
        {
            await spool.DisposeAsync();
            throw;
        }
    }

    /// <exception cref="InputException">It is past the limit.</exception>
    public static long CheckLength(string name, long length) => length <= Limits.FileBytes ? length : throw new InputException(
        new Place(name), null, $"The file is larger than {Limits.FileBytes >> 30} GB. Split it, and give each part the headings.");

    public Stream Open() => open();

    public string Sha256()
    {
        using var stream = Open();
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>Ties something that reads the file to the file's own life.</summary>
    public T Own<T>(T reader)
        where T : IDisposable
    {
        owned.Push(reader);
        return reader;
    }

    public void Dispose()
    {
        while (owned.TryPop(out var next))
        {
            next.Dispose();
        }
    }

    private static FileStream Share(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, BufferBytes, FileOptions.SequentialScan);
}

/// <summary>Files that are given together, and let go of together.</summary>
internal sealed class DataFiles : List<DataFile>, IDisposable
{
    public void Dispose()
    {
        ForEach(file => file.Dispose());
        Clear();
    }
}
