namespace DslMesh;

/// <summary>A facet group to be shown, and what holds on it.</summary>
internal sealed record FacetLabel(MeshGroup Group, string? Condition);

/// <summary>The materials and facet groups of a mesh. All pictures of the mesh can share them.</summary>
internal sealed class Regions
{
    private const int MostLabels = 8, MostMaterials = 12;

    private readonly GroupSets materials;
    private readonly int[] sets, colours;
    private readonly Dictionary<int, int> labelOfSide = [];
    private readonly List<FacetLabel> labels = [];
    private readonly string? rest;

    /// <param name="mesh">The mesh.</param>
    /// <param name="facets">Where they overlap, the first is shown.</param>
    /// <param name="elsewhere">What holds on the rest of the boundary.</param>
    /// <param name="stop">Stops the work.</param>
    public Regions(Mesh mesh, IReadOnlyList<FacetLabel> facets, string? elsewhere, CancellationToken stop)
    {
        (Mesh, materials) = (mesh, GroupSets.OfCells(mesh));
        sets = materials.Groups.Count > 0 ? [.. materials.SetOf.Distinct().Order()] : [];
        colours = new int[materials.Sets.Count];
        for (int i = 0; i < sets.Length; i++)
        {
            colours[sets[i]] = Palette.OfGroup(i);
        }

        colours[0] = Palette.Plain;
        int taken = 0;
        for (; taken < facets.Count && labels.Count < MostLabels; taken++)
        {
            stop.ThrowIfCancellationRequested();
            int before = labelOfSide.Count;
            Array.ForEach(mesh.SidesIn(facets[taken].Group), link => labelOfSide.TryAdd(link, labels.Count));
            labels.AddRange(labelOfSide.Count > before ? [facets[taken]] : []);
        }

        bool hasRest = false;
        for (int index = 0, sides = mesh.Dimension + 1; index < mesh.Neighbours.Length; index++)
        {
            stop.ThrowIfCancellationRequested();
            int facing = mesh.Neighbours[index];
            if (facing < 0 || (sets.Length > 1 && Differ(index / sides, Link.Cell(facing))))
            {
                Borders.Add(Link.To(index / sides, index % sides));
                hasRest |= facing < 0 && LabelOf(Borders[^1]) < 0;
            }
        }

        rest = taken < facets.Count ? Invariant($"{facets.Count - taken} more groups")
            : hasRest && elsewhere is not null ? $"{(labels.Count > 0 ? "rest of the " : "")}boundary: {elsewhere}"
            : null;
    }

    public Mesh Mesh { get; }

    /// <summary>The links of the sides on the boundary and between materials.</summary>
    public List<int> Borders { get; } = [];

    public IReadOnlyList<FacetLabel> Labels => labels;

    public IEnumerable<LegendEntry> MaterialLegend => sets.Length > MostMaterials
        ? [.. sets[..(MostMaterials - 1)].Select(Entry), new(Invariant($"and {sets.Length - MostMaterials + 1} more"), null)]
        : sets.Select(Entry);

    public IEnumerable<LegendEntry> FacetLegend =>
    [
        .. labels.Select((label, i) => new LegendEntry(
            NameOf(label.Group) + (label.Condition is null ? "" : $": {label.Condition}"),
            Mesh.Dimension == 2 ? Palette.OfLabel(i) : Palette.OfFace(i), IsLine: Mesh.Dimension == 2)),
        .. rest is null ? [] : (LegendEntry[])[new(rest, Mesh.Dimension == 2 ? Palette.Ink : null, IsLine: true)],
    ];

    public static string NameOf(MeshGroup group) => group.Name ?? Invariant($"group {group.Number}");

    public int ColourOf(int cell) => colours[materials.SetOf[cell]];

    public bool Differ(int cell, int other) => materials.SetOf[cell] != materials.SetOf[other];

    /// <summary>The place in <see cref="Labels"/> of a side's group, or −1.</summary>
    public int LabelOf(int link) => labelOfSide.TryGetValue(link, out int label) ? label : -1;

    private LegendEntry Entry(int set) =>
        new(set == 0 ? "no group" : string.Join(" + ", materials.Sets[set].Select(NameOf)), colours[set]);
}
