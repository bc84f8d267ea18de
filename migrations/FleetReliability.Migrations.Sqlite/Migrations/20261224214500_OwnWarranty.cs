using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace FleetReliability.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    public partial class OwnWarranty : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Units_ProductId_InService_Built_AttributesHash_Quantity",
                table: "Units");

            migrationBuilder.AddColumn<string>(
                name: "Warranty",
                table: "Units",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<DateOnly>(
                name: "WarrantyEnd",
                table: "Units",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateIndex(
                name: "IX_Units_Counts",
                table: "Units",
                columns: new[] { "ProductId", "InService", "Built", "AttributesHash", "Warranty", "WarrantyEnd", "Quantity" });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Units_Counts",
                table: "Units");

            migrationBuilder.DropColumn(
                name: "Warranty",
                table: "Units");

            migrationBuilder.DropColumn(
                name: "WarrantyEnd",
                table: "Units");

            migrationBuilder.CreateIndex(
                name: "IX_Units_ProductId_InService_Built_AttributesHash_Quantity",
                table: "Units",
                columns: new[] { "ProductId", "InService", "Built", "AttributesHash", "Quantity" });
        }
    }
}
