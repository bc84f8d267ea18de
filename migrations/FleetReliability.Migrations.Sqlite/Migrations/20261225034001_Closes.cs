using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FleetReliability.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    public partial class Closes : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "CloseRecipients",
                table: "Companies",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CloseSchedule",
                table: "Companies",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CloseTimeZone",
                table: "Companies",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Closes",
                columns: table => new
                {
                    Id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Status = table.Column<string>(type: "TEXT", nullable: false),
                    From = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    Through = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    LedgerStart = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    PreviousId = table.Column<int>(type: "INTEGER", nullable: true),
                    Scheduled = table.Column<bool>(type: "INTEGER", nullable: false),
                    RequestedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    RequestedBy = table.Column<string>(type: "TEXT", nullable: false),
                    Starts = table.Column<int>(type: "INTEGER", nullable: false),
                    Error = table.Column<string>(type: "TEXT", nullable: true),
                    ProgramVersion = table.Column<string>(type: "TEXT", nullable: true),
                    Adjustments = table.Column<string>(type: "TEXT", nullable: false),
                    Version = table.Column<int>(type: "INTEGER", nullable: false),
                    BookedAt = table.Column<DateTime>(type: "TEXT", nullable: true),
                    BookedBy = table.Column<string>(type: "TEXT", nullable: true),
                    ReopenedAt = table.Column<DateTime>(type: "TEXT", nullable: true),
                    ReopenedBy = table.Column<string>(type: "TEXT", nullable: true),
                    ReopenReason = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Closes", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "CloseMails",
                columns: table => new
                {
                    Id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    CloseId = table.Column<int>(type: "INTEGER", nullable: false),
                    Recipient = table.Column<string>(type: "TEXT", nullable: false),
                    Attempts = table.Column<int>(type: "INTEGER", nullable: false),
                    DueAt = table.Column<DateTime>(type: "TEXT", nullable: true),
                    SentAt = table.Column<DateTime>(type: "TEXT", nullable: true),
                    Error = table.Column<string>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CloseMails", x => x.Id);
                    table.ForeignKey(
                        name: "FK_CloseMails_Closes_CloseId",
                        column: x => x.CloseId,
                        principalTable: "Closes",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "CloseRecords",
                columns: table => new
                {
                    CloseId = table.Column<int>(type: "INTEGER", nullable: false),
                    Statement = table.Column<string>(type: "TEXT", nullable: false),
                    Memo = table.Column<byte[]>(type: "BLOB", nullable: false),
                    Workbook = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CloseRecords", x => x.CloseId);
                    table.ForeignKey(
                        name: "FK_CloseRecords_Closes_CloseId",
                        column: x => x.CloseId,
                        principalTable: "Closes",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "CloseResults",
                columns: table => new
                {
                    CloseId = table.Column<int>(type: "INTEGER", nullable: false),
                    Figures = table.Column<string>(type: "TEXT", nullable: false),
                    Inputs = table.Column<string>(type: "TEXT", nullable: false),
                    Claims = table.Column<byte[]>(type: "BLOB", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_CloseResults", x => x.CloseId);
                    table.ForeignKey(
                        name: "FK_CloseResults_Closes_CloseId",
                        column: x => x.CloseId,
                        principalTable: "Closes",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_CloseMails_CloseId",
                table: "CloseMails",
                column: "CloseId");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "CloseMails");

            migrationBuilder.DropTable(
                name: "CloseRecords");

            migrationBuilder.DropTable(
                name: "CloseResults");

            migrationBuilder.DropTable(
                name: "Closes");

            migrationBuilder.DropColumn(
                name: "CloseRecipients",
                table: "Companies");

            migrationBuilder.DropColumn(
                name: "CloseSchedule",
                table: "Companies");

            migrationBuilder.DropColumn(
                name: "CloseTimeZone",
                table: "Companies");
        }
    }
}
