namespace DslMesh;

// Groups list coarse cells and facets only; their members in a refinement follow from the trees.
public sealed partial class Mesh
{
    /// <summary>The groups of cells. A cell may be in several.</summary>
    public IReadOnlyList<MeshGroup> CellGroups => Coarse.CellGroups;

    /// <summary>The groups of facets (edges in 2D, faces in 3D), on the boundary or inside. A facet may be in several.</summary>
    public IReadOnlyList<MeshGroup> FacetGroups => Coarse.FacetGroups;

    /// <summary>The cells of a group.</summary>
    /// <param name="group">One of <see cref="CellGroups"/>.</param>
    /// <exception cref="ArgumentException">The mesh has no such group of cells.</exception>
    public int[] CellsIn(MeshGroup group)
    {
        List<int> cells = [];
        foreach (int root in Own(group, Dimension).Members)
        {
            for (int cell = FirstCells[root]; cell < FirstCells[root + 1]; cell++)
            {
                cells.Add(cell);
            }
        }

        return [.. cells];
    }

    /// <summary>The facets of a group: the d vertices of each in turn.</summary>
    /// <param name="group">One of <see cref="FacetGroups"/>.</param>
    /// <exception cref="ArgumentException">The mesh has no such group of facets.</exception>
    public int[] FacetsIn(MeshGroup group)
    {
        List<int> vertices = [];
        foreach (int link in SidesIn(group))
        {
            ReadOnlySpan<int> cell = Cell(Link.Cell(link));
            vertices.AddRange(cell[..Link.Side(link)]);
            vertices.AddRange(cell[(Link.Side(link) + 1)..]);
        }

        return [.. vertices];
    }

    /// <summary>The facets of a group, as links, seen from the same side as the group's coarse facets.</summary>
    internal int[] SidesIn(MeshGroup group)
    {
        List<int> sides = [];
        foreach (int member in Own(group, Dimension - 1).Members)
        {
            int root = Link.Cell(member);
            for (int cell = FirstCells[root]; cell < FirstCells[root + 1]; cell++)
            {
                for (int side = 0; side <= Dimension; side++)
                {
                    if (CoarseSide(root, cell, side) == member)
                    {
                        sides.Add(Link.To(cell, side));
                    }
                }
            }
        }

        return [.. sides];
    }

    /// <summary>The link of the side of <paramref name="root"/> in which a side of one of its cells lies, or −1.</summary>
    internal int CoarseSide(int root, int cell, int side)
    {
        int facing = Neighbours[cell * (Dimension + 1) + side];
        if (facing < 0)
        {
            return ~facing;
        }

        int other = Link.Cell(facing);
        if (other >= FirstCells[root] && other < FirstCells[root + 1])
        {
            return -1;
        }

        for (int coarseSide = 0; ; coarseSide++)
        {
            int across = Coarse.Neighbours[root * (Dimension + 1) + coarseSide];
            if (across >= 0 && other >= FirstCells[Link.Cell(across)] && other < FirstCells[Link.Cell(across) + 1])
            {
                return Link.To(root, coarseSide);
            }
        }
    }

    /// <summary>Groups go by number, so one taken from the coarse mesh serves for every refinement.</summary>
    private MeshGroup Own(MeshGroup group, int dimension)
    {
        ArgumentNullException.ThrowIfNull(group);
        (IReadOnlyList<MeshGroup> groups, string kind) = dimension == Dimension ? (CellGroups, "cell") : (FacetGroups, "facet");
        return groups.FirstOrDefault(own => own.Number == group.Number && own.Dimension == group.Dimension)
            ?? throw new ArgumentException(
                $"Group {group} is no {kind} group of this mesh, which has "
                + $"{(groups.Count == 0 ? "none" : string.Join(", ", groups))}.",
                nameof(group));
    }
}
