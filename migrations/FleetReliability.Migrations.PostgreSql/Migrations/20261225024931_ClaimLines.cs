using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FleetReliability.Migrations.PostgreSql.Migrations
{
    /// <inheritdoc />
    public partial class ClaimLines : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<string>(
                name: "Keywords",
                table: "Failures",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Lines",
                table: "Failures",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateOnly>(
                name: "Paid",
                table: "Failures",
                type: "date",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Confirmations",
                columns: table => new
                {
                    ProductId = table.Column<int>(type: "integer", nullable: false),
                    Key = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    By = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Confirmations", x => new { x.ProductId, x.Key });
                    table.ForeignKey(
                        name: "FK_Confirmations_Products_ProductId",
                        column: x => x.ProductId,
                        principalTable: "Products",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Confirmations");

            migrationBuilder.DropColumn(
                name: "Keywords",
                table: "Failures");

            migrationBuilder.DropColumn(
                name: "Lines",
                table: "Failures");

            migrationBuilder.DropColumn(
                name: "Paid",
                table: "Failures");
        }
    }
}
