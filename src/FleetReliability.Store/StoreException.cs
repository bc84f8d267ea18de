using System.Data.Common;
using FleetReliability.Intake;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace FleetReliability.Store;

/// <summary>The request was sound, but the store is busy, full or out of reach. The same request can be made again.</summary>
internal sealed class StoreException(string message) : InputException(default, null, message)
{
    private const string Full = "The server's disk is full. Free some space, and try again: nothing that was stored is lost.";

    /// <summary>Null unless the fault lies with a disk or the database server.</summary>
    public static StoreException? Of(Exception? fault) => fault switch
    {
        null or InputException => fault as StoreException,

        // ENOSPC and ERROR_DISK_FULL, from a temporary file.
        IOException { HResult: 28 or unchecked((int)0x80070070) } => new(Full),
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_FULL } or PostgresException { SqlState: PostgresErrorCodes.DiskFull } => new(Full),
        SqliteException { SqliteErrorCode: SQLitePCL.raw.SQLITE_IOERR or SQLitePCL.raw.SQLITE_CANTOPEN or SQLitePCL.raw.SQLITE_READONLY } =>
            new($"The store's disk cannot be used, and may be full. Free some space or mend the disk, and try again. {fault.Message}"),
        PostgresException { SqlState: var state } when state[..2] is not ("08" or "28" or "3D" or "53" or "57" or "58") => null,
        NpgsqlException => new("The database does not answer. Try again once it is back."),
        DbException => null,
        _ => Of(fault.InnerException),
    };
}
