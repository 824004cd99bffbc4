namespace DslMesh.Tool;

/// <summary>Rows of text. Without a header, each row is a label and its value.</summary>
internal sealed record Table(string Title, string[]? Header, IReadOnlyList<string[]> Rows, string? Footnote = null);

/// <summary>The tables that the text and the report share.</summary>
internal static class Tables
{
    private const int MostExponents = 4;

    public static Table Mesh(Outcome outcome)
    {
        (Mesh mesh, MeshStatistics s, Request request) = (outcome.Mesh, outcome.Statistics, outcome.Request);
        bool isPlane = mesh.Dimension == 2;
        string grown = request.Grades ? $", from {outcome.Coarse.CellCount}" : "";
        return new Table(request.Grades ? $"Mesh, graded for degree {outcome.Degree}" : "Mesh", null,
        [
            ["Cells", Words.Cells(mesh) + grown],
            ["Vertices", $"{mesh.VertexCount}"],
            [isPlane ? "Area" : "Volume", Words.Of(s.Volume)],
            [isPlane ? "Boundary length" : "Boundary area", Words.Of(s.Boundary)],
            ["Cell size", $"{Words.Of(s.SmallestSize, 3)} to {Words.Of(s.LargestSize, 3)}"],
            ["Shape quality", $"worst {Words.Of(s.WorstQuality, 3)}, mean {Words.Of(s.MeanQuality, 3)} (1 is regular)"],
            [isPlane ? "Angles" : "Dihedral angles", $"{Words.Of(s.SmallestAngle, 4)} to {Words.Of(s.LargestAngle, 4)} degrees"],
            .. outcome.InterpolationError is { } error
                ? [["Interpolation error", $"{Words.Of(error, 4)} in the H1 seminorm"]]
                : (string[][])[],
        ]);
    }

    public static Table Groups(Outcome outcome) => new(
        "Groups",
        ["Number", "Holds", "Name"],
        [.. outcome.Groups.Select(entry => new[]
        {
            $"{entry.Group.Number}", Words.Count(entry.Count, entry.OfCells ? "cell" : "facet"), entry.Group.Name ?? "",
        })]);

    public static Table Points(Outcome outcome, int most)
    {
        IReadOnlyList<SingularPoint> points = outcome.Points;
        bool grades = outcome.Request.Grades;
        string? footnote = points.Count > most
            ? $"Left out: {points.Count - most} more, with exponents from "
                + $"{Words.Of(points[most].Corner.Gamma)}. --json lists all."
            : null;
        string[] header = grades ? ["Position", "Exponents", "Smallest cell"] : ["Position", "Exponents"];
        return new Table("Singular points", header, [.. points.Take(most).Select(Row)], footnote);

        string[] Row(SingularPoint point)
        {
            string[] row = [Words.Of(point.Corner.Position, outcome.Mesh), Exponents(point)];
            return grades ? [.. row, Words.Of(point.SmallestCell, 2) + (point.IsStopped ? " (limit of the file)" : "")] : row;
        }
    }

    /// <summary>A conjugate pair has its real part twice in the list.</summary>
    private static string Exponents(SingularPoint point)
    {
        string[] texts = [.. point.Corner.Exponents.Take(MostExponents).Select(gamma => Words.Of(gamma))];
        if (point.Corner.Oscillation != 0)
        {
            texts = [$"{texts[0]} ± {Words.Of(point.Corner.Oscillation)}i", .. texts.Skip(2)];
        }

        return string.Join(", ", texts) + (point.IsGiven ? " (given)" : "");
    }
}
