using System.Collections;

namespace DslMesh;

// Groups given in code. They list coarse cells and facets, so a refined mesh becomes a coarse one first.
public sealed partial class Mesh
{
    /// <summary>This mesh with one more group of cells.</summary>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="cells">The cells, counted from 0.</param>
    /// <exception cref="ArgumentException">The number is taken, a cell does not exist, or there is none.</exception>
    public Mesh WithCellGroup(int number, string? name, ReadOnlySpan<int> cells) =>
        WithCellGroup(number, name, cells, CancellationToken.None);

    /// <inheritdoc cref="WithCellGroup(int, string, ReadOnlySpan{int})"/>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="cells">The cells, counted from 0.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Mesh WithCellGroup(int number, string? name, ReadOnlySpan<int> cells, CancellationToken cancellationToken)
    {
        int stray = cells.IndexOfAnyExceptInRange(0, CellCount - 1);
        return stray < 0
            ? WithGroup(Dimension, number, name, cells.ToArray(), cancellationToken)
            : throw new ArgumentOutOfRangeException(
                nameof(cells), Invariant($"cells[{stray}] is {cells[stray]}, but the cells are numbered 0 to {CellCount - 1}."));
    }

    /// <summary>This mesh with one more group: the cells whose barycentre meets a condition.</summary>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition.</param>
    /// <exception cref="ArgumentException">The number is taken, or no cell meets the condition.</exception>
    public Mesh WithCellGroup(int number, string? name, Func<Point, bool> contains) =>
        WithCellGroup(number, name, contains, CancellationToken.None);

    /// <inheritdoc cref="WithCellGroup(int, string, Func{Point, bool})"/>
    /// <param name="number">A positive number that no other group of cells has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Mesh WithCellGroup(int number, string? name, Func<Point, bool> contains, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(contains);
        IEnumerable<int> cells = Enumerable.Range(0, CellCount)
            .Where(cell => contains(CornersFrom(cell, default).Barycentre(Dimension)));
        return WithGroup(Dimension, number, name, cells, cancellationToken);
    }

    /// <summary>This mesh with one more group of facets, on the boundary or inside.</summary>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="facets">The 2 or 3 vertices of each facet in turn, in any order.</param>
    /// <exception cref="ArgumentException">The number is taken, some vertices are no facet, or there is none.</exception>
    public Mesh WithFacetGroup(int number, string? name, ReadOnlySpan<int> facets) =>
        WithFacetGroup(number, name, facets, CancellationToken.None);

    /// <inheritdoc cref="WithFacetGroup(int, string, ReadOnlySpan{int})"/>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="facets">The 2 or 3 vertices of each facet in turn, in any order.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Mesh WithFacetGroup(int number, string? name, ReadOnlySpan<int> facets, CancellationToken cancellationToken)
    {
        if (facets.Length % Dimension != 0)
        {
            throw new ArgumentException(Invariant($"Give {Dimension} vertices for each facet."), nameof(facets));
        }

        Mesh mesh = AsCoarseForGroups(cancellationToken);
        int[] links = FacetSearch.Find(mesh.Coarse, facets);
        int stray = Array.IndexOf(links, -1);
        return stray < 0 ? mesh.WithGroup(Dimension - 1, number, name, links, cancellationToken) : throw new ArgumentException(
            $"No facet of the mesh has the vertices {string.Join(", ", facets.Slice(stray * Dimension, Dimension).ToArray())}.",
            nameof(facets));
    }

    /// <summary>This mesh with one more group of facets: those on the boundary whose centre meets a condition.</summary>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition. A coordinate that all vertices of a facet share is exact in its centre.</param>
    /// <exception cref="ArgumentException">The number is taken, or no facet meets the condition.</exception>
    public Mesh WithBoundaryGroup(int number, string? name, Func<Point, bool> contains) =>
        WithBoundaryGroup(number, name, contains, CancellationToken.None);

    /// <inheritdoc cref="WithBoundaryGroup(int, string, Func{Point, bool})"/>
    /// <param name="number">A positive number that no other group of facets has.</param>
    /// <param name="name">A name of one line, or null.</param>
    /// <param name="contains">The condition. A coordinate that all vertices of a facet share is exact in its centre.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Mesh WithBoundaryGroup(int number, string? name, Func<Point, bool> contains, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(contains);
        Mesh mesh = AsCoarseForGroups(cancellationToken);
        IEnumerable<int> boundary = mesh.Neighbours.Where(facing => facing < 0).Select(facing => ~facing);
        return mesh.WithGroup(Dimension - 1, number, name, boundary.Where(link => contains(Centre(link))), cancellationToken);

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

    private Mesh AsCoarseForGroups(CancellationToken cancellationToken) =>
        IsCoarse ? this : Rebasing.AsCoarse(this, cancellationToken) ?? throw new ArgumentException(
            "This mesh is refined too deeply to take a new group. Add the group first, and refine then.");

    private Mesh WithGroup(int dimension, int number, string? name, IEnumerable<int> members, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(number);
        if (name is not null && name.Any(char.IsControl))
        {
            throw new ArgumentException(
                "The name of a group cannot hold a line break or another control character.", nameof(name));
        }

        CoarseMesh coarse = AsCoarseForGroups(cancellationToken).Coarse;
        bool ofCells = dimension == Dimension;
        IReadOnlyList<MeshGroup> groups = ofCells ? coarse.CellGroups : coarse.FacetGroups;
        if (groups.FirstOrDefault(other => other.Number == number) is { } taken)
        {
            throw new ArgumentException($"The mesh has the group {taken} already. Choose another number.", nameof(number));
        }

        // Marks sort millions of members in one pass.
        var isMember = new BitArray(ofCells ? coarse.CellCount : Link.To(coarse.CellCount, 0));
        foreach (int member in members)
        {
            cancellationToken.ThrowIfCancellationRequested();
            isMember[member] = true;
        }

        int[] sorted = [.. Enumerable.Range(0, isMember.Length).Where(isMember.Get)];
        var group = new MeshGroup(dimension, number, string.IsNullOrEmpty(name) ? null : name, sorted);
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
