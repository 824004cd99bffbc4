namespace DslMesh.Tool;

/// <summary>The pictures of an outcome. They show the conditions, and number the points as the report's tables do.</summary>
internal sealed class OutcomePictures(Outcome outcome, CancellationToken stop)
{
    public const int MostNumbers = 40;

    private readonly Mesh mesh = outcome.Mesh;
    private readonly Regions regions = Conditions.On(outcome, stop);
    private readonly int[] numbered = Vertices(outcome);
    private readonly LagrangeFunction? values = outcome.Solution?.Field;

    /// <summary>A solid is turned to its strongest point, if the gradient is unbounded there.</summary>
    private Point? Focus =>
        mesh.Dimension == 3 && outcome.Points is [{ Corner: { Gamma: < 1 } corner }, ..] ? corner.Position : null;

    /// <summary>Under a field's zooms, the materials of a thin part would show nowhere.</summary>
    public MeshPicture Mesh => values is not null && mesh.Dimension == 2 && outcome.Points.Count > 0 && PictureLayout.IsThin(mesh)
        ? new(mesh) { Regions = regions, Numbered = numbered, ZoomTo = outcome.Points[0].Corner.Position }
        : new(mesh) { Regions = regions, Numbered = numbered, ZoomTo = Focus, Zooms = 0 };

    /// <summary>u, or an elastic body as it is deformed.</summary>
    public MeshPicture Field => outcome.Solution!.Components is [_, _, ..] displacement
        ? new(mesh) { Regions = regions, Field = values, FieldName = FieldName, Deformation = new Deformation(displacement) }
        : new(mesh) { Regions = regions, Field = values, FieldName = FieldName, ZoomTo = Focus, Zooms = 0 };

    /// <summary>For a file of its own: the field, with zooms toward the strongest point.</summary>
    public MeshPicture FieldWithZooms => new(mesh)
    {
        Regions = regions,
        Field = values,
        FieldName = FieldName,
        ZoomTo = mesh.Dimension == 2 && outcome.Points.Count > 0 ? outcome.Points[0].Corner.Position : Focus,
    };

    private string? FieldName => outcome.Solution?.FieldName;

    public MeshPicture Zooms(int point) => new(mesh)
    {
        Regions = regions,
        Numbered = numbered,
        Field = values,
        FieldName = FieldName,
        ZoomTo = outcome.Points[point].Corner.Position,
        ShowsWhole = false,
    };

    private static int[] Vertices(Outcome outcome) => [.. outcome.Points.Take(MostNumbers)
        .Select(point => Array.IndexOf(outcome.Mesh.Coarse.Points, point.Corner.Position)).TakeWhile(vertex => vertex >= 0)];
}
