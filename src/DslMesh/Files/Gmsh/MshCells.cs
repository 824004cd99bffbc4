namespace DslMesh;

/// <summary>The cells of a file as simplices, each once, with the elements that they come from and their groups.</summary>
internal sealed class MshCells
{
    private readonly MshContents file;
    private readonly CancellationToken cancellationToken;
    private readonly MshElements simplices;
    private readonly MshElements quadrilaterals;

    // For each cell, its element; a quadrilateral's number follows those of the simplices.
    private readonly List<int>? elements;

    public MshCells(MshContents file, int dimension, CancellationToken cancellationToken)
    {
        (this.file, this.cancellationToken) = (file, cancellationToken);
        simplices = file[dimension == 3 ? MshShape.Tetrahedron : MshShape.Triangle];
        quadrilaterals = dimension == 2 ? file[MshShape.Quadrilateral] : new MshElements(MshShape.Quadrilateral);
        Dictionary<int, int> simplexCopies = MshCopies.Find(file, simplices, cancellationToken);
        Dictionary<int, int> quadCopies = MshCopies.Find(file, quadrilaterals, cancellationToken);
        if (simplexCopies.Count + quadrilaterals.Count == 0)
        {
            Vertices = simplices.TakeCorners();
            AddToGroups(simplices, firstCells: null);
            return;
        }

        List<int> vertices = [];
        elements = [];
        AddToGroups(simplices, Append(simplices, simplexCopies, 0, vertices));
        AddToGroups(quadrilaterals, Append(quadrilaterals, quadCopies, simplices.Count, vertices));
        Vertices = [.. vertices];
        if (quadrilaterals.Count > 0)
        {
            file.Notice(Invariant($"The quadrilaterals are split in two ({quadrilaterals.Count - quadCopies.Count} in all)."));
        }
    }

    public int[] Vertices { get; }

    /// <summary>The cells of each physical group.</summary>
    public MshGroupMembers Groups { get; } = new();

    public string Describe(int cell)
    {
        int element = elements?[cell] ?? cell;
        return element < simplices.Count ? simplices.Describe(element) : quadrilaterals.Describe(element - simplices.Count);
    }

    /// <returns>The first cell of each element.</returns>
    private int[] Append(MshElements source, Dictionary<int, int> copies, int firstElement, List<int> vertices)
    {
        int[] firstCells = new int[source.Count];
        for (int element = 0; element < source.Count; element++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (copies.TryGetValue(element, out int original))
            {
                firstCells[element] = firstCells[original];
                continue;
            }

            firstCells[element] = elements!.Count;
            elements.Add(firstElement + element);
            if (source == quadrilaterals)
            {
                elements.Add(firstElement + element);
                Split(element, vertices);
            }
            else
            {
                vertices.AddRange(source[element]);
            }
        }

        return firstCells;
    }

    private void AddToGroups(MshElements source, int[]? firstCells)
    {
        foreach ((int first, int end, int owner) in source.Runs)
        {
            foreach (int number in file.GroupsOf(source.Dimension, owner))
            {
                List<int> members = Groups.Of(number);
                if (firstCells is null)
                {
                    members.AddRange(Enumerable.Range(first, end - first));
                    continue;
                }

                for (int element = first; element < end; element++)
                {
                    members.Add(firstCells[element]);
                    if (source == quadrilaterals)
                    {
                        members.Add(firstCells[element] + 1);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Cuts along the diagonal that gives the better pair of triangles; only one lies inside if a corner is re-entrant.
    /// </summary>
    private void Split(int element, List<int> vertices)
    {
        ReadOnlySpan<int> v = quadrilaterals[element];
        List<Point> points = file.Nodes.Points;
        Point a = points[v[0]], b = points[v[1]], c = points[v[2]], d = points[v[3]];
        double first = Worth(a, b, c, d), second = Worth(b, c, d, a);
        if (first < 0 && second < 0)
        {
            throw file.Error(
                $"{quadrilaterals.Describe(element)} is a quadrilateral whose sides cross. List its corners in order.");
        }

        // Rounding must not decide between the diagonals of a rectangle.
        vertices.AddRange(
            second > first * (1 + 1e-6) ? [v[1], v[2], v[3], v[1], v[3], v[0]] : [v[0], v[1], v[2], v[0], v[2], v[3]]);
    }

    /// <summary>The lower triangle's height over the diagonal a c, in its lengths; negative if both lie on one side.</summary>
    private static double Worth(Point a, Point b, Point c, Point d)
    {
        double scale = 1 / Math.Max((c - a).Length, double.Epsilon * 1e20);
        Point diagonal = scale * (c - a);
        double right = Point.Cross(scale * (b - a), diagonal).Z, left = Point.Cross(diagonal, scale * (d - a)).Z;
        return Math.Min(Math.Abs(right), Math.Abs(left)) * ((right < 0) == (left < 0) ? 1 : -1);
    }
}
