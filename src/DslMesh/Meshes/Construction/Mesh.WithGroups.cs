namespace DslMesh;

// Groups given in code. They list coarse cells and facets, so a refined mesh becomes a coarse one first.
public sealed partial class Mesh
{
    /// <summary>This mesh with one more group of cells.</summary>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="cells">The cells, counted from 0.</param>
    /// <exception cref="ArgumentException">The number is taken, a cell does not exist, or there is none.</exception>
    public Mesh WithCellGroup(int number, string? name, ReadOnlySpan<int> cells)
    {
        int stray = cells.IndexOfAnyExceptInRange(0, CellCount - 1);
        return stray < 0 ? WithGroup(Dimension, number, name, cells.ToArray()) : throw new ArgumentOutOfRangeException(
            nameof(cells), Invariant($"cells[{stray}] is {cells[stray]}, but the cells are numbered 0 to {CellCount - 1}."));
    }

    /// <summary>This mesh with one more group: the cells whose barycentre meets a condition.</summary>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition.</param>
    /// <exception cref="ArgumentException">The number is taken, or no cell meets the condition.</exception>
    public Mesh WithCellGroup(int number, string? name, Func<Point, bool> contains)
    {
        ArgumentNullException.ThrowIfNull(contains);
        IEnumerable<int> cells = Enumerable.Range(0, CellCount)
            .Where(cell => contains(CornersFrom(cell, default).Barycentre(Dimension)));
        return WithGroup(Dimension, number, name, cells);
    }

    /// <summary>This mesh with one more group of facets, on the boundary or inside.</summary>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="facets">The 2 or 3 vertices of each facet in turn, in any order.</param>
    /// <exception cref="ArgumentException">The number is taken, some vertices are no facet, or there is none.</exception>
    public Mesh WithFacetGroup(int number, string? name, ReadOnlySpan<int> facets)
    {
        if (facets.Length % Dimension != 0)
        {
            throw new ArgumentException(Invariant($"Give {Dimension} vertices for each facet."), nameof(facets));
        }

        Mesh mesh = AsCoarseForGroups();
        int[] links = FacetSearch.Find(mesh.Coarse, facets);
        int stray = Array.IndexOf(links, -1);
        return stray < 0 ? mesh.WithGroup(Dimension - 1, number, name, links) : throw new ArgumentException(
            $"No facet of the mesh has the vertices {string.Join(", ", facets.Slice(stray * Dimension, Dimension).ToArray())}.",
            nameof(facets));
    }

    /// <summary>This mesh with one more group of facets: those on the boundary whose centre meets a condition.</summary>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition. A coordinate that all vertices of a facet share is exact in its centre.</param>
    /// <exception cref="ArgumentException">The number is taken, or no facet meets the condition.</exception>
    public Mesh WithBoundaryGroup(int number, string? name, Func<Point, bool> contains)
    {
        ArgumentNullException.ThrowIfNull(contains);
        Mesh mesh = AsCoarseForGroups();
        IEnumerable<int> boundary = mesh.Neighbours.Where(facing => facing < 0).Select(facing => ~facing);
        return mesh.WithGroup(Dimension - 1, number, name, boundary.Where(link => contains(Centre(link))));

        Point Centre(int link)
        {
            Simplex corners = mesh.Coarse.Corners(Link.Cell(link));
            Point first = corners[(Link.Side(link) + 1) % (Dimension + 1)], sum = default;
            for (int i = 2; i <= Dimension; i++)
            {
                sum += corners[(Link.Side(link) + i) % (Dimension + 1)] - first;
            }

            return first + (1.0 / Dimension) * sum;
        }
    }

    private Mesh AsCoarseForGroups() => IsCoarse ? this : Rebasing.AsCoarse(this)
        ?? throw new ArgumentException("This mesh is refined too deeply to take a new group. Add the group "
            + "first, and refine then.");

    private Mesh WithGroup(int dimension, int number, string? name, IEnumerable<int> members)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(number);
        if (name is not null && name.Any(char.IsControl))
        {
            throw new ArgumentException(
                "The name of a group cannot hold a line break or another control character.", nameof(name));
        }

        CoarseMesh coarse = AsCoarseForGroups().Coarse;
        bool ofCells = dimension == Dimension;
        IReadOnlyList<MeshGroup> groups = ofCells ? coarse.CellGroups : coarse.FacetGroups;
        if (groups.FirstOrDefault(other => other.Number == number) is { } taken)
        {
            throw new ArgumentException($"The mesh has the group {taken} already. Choose another number.", nameof(number));
        }

        var group = new MeshGroup(dimension, number, string.IsNullOrEmpty(name) ? null : name, [.. members.Distinct().Order()]);
        if (group.Members.Length == 0)
        {
            throw new ArgumentException($"The group {group} would be empty: no {(ofCells ? "cell" : "facet")} was chosen.");
        }

        groups = [.. groups.Append(group).OrderBy(each => each.Number)];
        return new Mesh(new CoarseMesh(Dimension, coarse.Points, coarse.Cells, coarse.Neighbours, coarse.Types, coarse.Volumes)
        {
            CellGroups = ofCells ? groups : coarse.CellGroups,
            FacetGroups = ofCells ? coarse.FacetGroups : groups,
            Shape = coarse.Shape,
            HasFirstEdges = coarse.HasFirstEdges,
        });
    }
}
