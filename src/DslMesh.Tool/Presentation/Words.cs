namespace DslMesh.Tool;

/// <summary>Numbers, points and names as people read them.</summary>
internal static class Words
{
    public static string Of(double number, int digits = 6) => (number + 0.0).ToString($"g{digits}", null);

    /// <summary>With enough digits for --point, and without the noise that mesh generators leave in the last ones.</summary>
    public static string Of(Point point, Mesh mesh)
    {
        double noise = 1e-14 * (mesh.Coarse.Bounds.High - mesh.Coarse.Bounds.Low).MaxNorm;
        return $"({string.Join(", ", Coordinates(point, mesh.Dimension).Select(x => Of(Math.Abs(x) < noise ? 0 : x, 11)))})";
    }

    public static double[] Coordinates(Point point, int dimension) =>
        [.. Enumerable.Range(0, dimension).Select(axis => point[axis] + 0.0)];

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>A name as one types it in a shell.</summary>
    public static string Argument(string name) => name.All(c => char.IsLetterOrDigit(c) || c is '_' or '-' or '.')
        ? name
        : $"'{name.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    public static string Either(IEnumerable<string> choices) => choices.ToArray() is [_, _, ..] all
        ? $"{string.Join(", ", all[..^1])} or {all[^1]}"
        : string.Concat(choices);

    public static string Cells(Mesh mesh) =>
        mesh.Dimension == 2
            ? Count(mesh.CellCount, "triangle")
            : $"{mesh.CellCount} tetrahedr{(mesh.CellCount == 1 ? "on" : "a")}";

    /// <summary>A name from a file must not break a line or steer a terminal.</summary>
    public static string OneLine(string text) =>
        string.Concat(text.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? '\uFFFD' : c));
}
