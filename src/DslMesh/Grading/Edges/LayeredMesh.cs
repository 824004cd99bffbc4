namespace DslMesh;

/// <summary>
/// Cuts each cell of a mesh, here called a block, by its <see cref="LayerPattern"/>. The result is a new coarse mesh with the
/// same groups and shape, in which the vertices of the blocks keep their numbers.
/// </summary>
internal sealed class LayeredMesh
{
    private readonly LayerPlan plan;
    private readonly Mesh blocks;
    private readonly List<Point> points;
    private readonly double[]? pulls;
    private readonly Dictionary<(int, int, int, double, double), int> shared = [];

    // For each block: its pattern, and its vertices in the pattern's order.
    private readonly LayerPattern[] patterns;
    private readonly int[] ordered;

    // The vertices of the cells in the order of their patterns.
    private readonly int[] paths;

    private LayeredMesh(LayerPlan plan, double[]? pulls, CancellationToken cancellationToken)
    {
        (this.plan, this.pulls, blocks) = (plan, pulls, plan.Set.Mesh);
        points = [.. Enumerable.Range(0, blocks.VertexCount).Select(blocks.Vertex)];
        ordered = BlockOrder.Of(plan, points, cancellationToken);
        (patterns, paths) = (new LayerPattern[blocks.CellCount], new int[4 * plan.CellCount]);
        FirstCells = new int[blocks.CellCount + 1];
        Dictionary<(int, Touch), LayerPattern> known = [];
        for (int block = 0; block < blocks.CellCount; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Touch touch = plan.Set.TouchOf(block, out int part);
            patterns[block] = known.GetValueOrDefault((part, touch)) ?? (known[(part, touch)] = new(plan.GridOf(part), touch));
            Cut(block);
        }

        CoarseMesh coarse = Connected(cancellationToken);
        coarse.CellGroups = [.. blocks.CellGroups.Select(group => new MeshGroup(
            3, group.Number, group.Name, [.. blocks.CellsIn(group).SelectMany(CellsOf)]))];
        coarse.FacetGroups = [.. blocks.FacetGroups.Select(group => new MeshGroup(
            2, group.Number, group.Name, [.. blocks.SidesIn(group).SelectMany(link => SidesOf(link, coarse))]))];
        coarse.Shape = MeshShape.Of(blocks.Coarse) is { } shape ? Curved(shape, coarse, cancellationToken) : null;
        Mesh = new Mesh(coarse);
    }

    public Mesh Mesh { get; }

    /// <summary>The cells of block b are FirstCells[b] to FirstCells[b + 1] − 1.</summary>
    public int[] FirstCells { get; }

    /// <summary>Null if a thin cell would be flat, or fold, as where the shape of a block nearly does.</summary>
    /// <param name="plan">The blocks and their layers.</param>
    /// <param name="pulls">As <see cref="BlockErrors.Pulls"/>.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static LayeredMesh? Of(LayerPlan plan, double[]? pulls, CancellationToken cancellationToken)
    {
        try
        {
            return plan.IsPossible && new LayeredMesh(plan, pulls, cancellationToken) is var layered
                && MeshShape.Of(layered.Mesh.Coarse) is not { FoldedCell: >= 0 } ? layered : null;
        }
        catch (FoldException)
        {
            return pulls is null ? null : Of(plan, null, cancellationToken);
        }
    }

    private IEnumerable<int> CellsOf(int block) => Enumerable.Range(FirstCells[block], FirstCells[block + 1] - FirstCells[block]);

    private void Cut(int block)
    {
        (LayerPattern pattern, CellMap? map) = (patterns[block], CellMap.OfCell(blocks, block));
        int[] numbers = new int[pattern.Points.Count];
        for (int point = 0; point < numbers.Length; point++)
        {
            numbers[point] = Number(block, pattern.Points[point], map);
        }

        for (int at = 0; at < pattern.Cells.Count; at++)
        {
            paths[4 * FirstCells[block] + at] = numbers[pattern.Cells[at]];
        }

        FirstCells[block + 1] = FirstCells[block] + pattern.Cells.Count / 4;
    }

    private int Number(int block, double[] at, CellMap? map)
    {
        Span<int> vertices = [-1, -1, -1, -1];
        Span<double> weights = [0, 0, 0, 0];
        int count = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            if (at[corner] != 0)
            {
                (vertices[count], weights[count]) = (ordered[4 * block + corner], at[corner]);
                count++;
            }
        }

        vertices[..count].Sort(weights[..count]);
        (int, int, int, double, double) key = (vertices[0], vertices[1], vertices[2], weights[1], weights[2]);
        if (count == 1 || (count < 4 && !shared.TryAdd(key, points.Count)))
        {
            return count == 1 ? vertices[0] : shared[key];
        }

        Pull(vertices[..count], weights);

        // From a vertex of its own face, so that a point of a plane along the axes stays exactly in it.
        Point origin = blocks.Coarse.Points[blocks.Anchors[vertices[0]]], first = blocks.Offset(vertices[0]), offset = first;
        for (int corner = 1; corner < count; corner++)
        {
            offset += weights[corner] * (Straight(vertices[corner], origin) - first);
        }

        points.Add(origin + (map?.Position(origin, offset) ?? offset));
        return points.Count - 1;
    }

    /// <summary>A projective map among the vertices off the set. It keeps each face, and the level of each layer.</summary>
    private void Pull(ReadOnlySpan<int> vertices, Span<double> weights)
    {
        (double before, double after) = (0, 0);
        for (int corner = 0; corner < vertices.Length && pulls is not null; corner++)
        {
            if (plan.Set.PartOf(vertices[corner]) < 0)
            {
                before += weights[corner];
                after += weights[corner] *= pulls[vertices[corner]];
            }
        }

        for (int corner = 0; corner < vertices.Length && after > 0; corner++)
        {
            weights[corner] *= plan.Set.PartOf(vertices[corner]) < 0 ? before / after : 1;
        }
    }

    private Point Straight(int vertex, Point origin) =>
        blocks.Coarse.Points[blocks.Anchors[vertex]] - origin + blocks.Offset(vertex);

    private CoarseMesh Connected(CancellationToken cancellationToken)
    {
        var input = new Input([.. points], [.. paths]);
        byte[] types = RefinementEdges.Choose(3, input.Points, input.Cells);
        bool[] isNegative = new bool[input.CellCount];
        for (int cell = 0; cell < isNegative.Length; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int orientation = CellShape.Orientation(input.Points, input.Cell(cell), spacings: 4);
            isNegative[cell] = orientation != 0 ? orientation < 0 : throw new FoldException();
        }

        int[] neighbours = FacetMatching.Neighbours(input, isNegative, cancellationToken);
        return new CoarseMesh(3, input.Points, input.Cells, neighbours, types) { HasFirstEdges = true };
    }

    /// <summary>The links of the facets in one side of a block.</summary>
    private IEnumerable<int> SidesOf(int link, CoarseMesh coarse)
    {
        int block = Link.Cell(link), side = ordered.AsSpan(4 * block, 4).IndexOf(blocks.Cell(block)[Link.Side(link)]);
        return patterns[block].Sides[side].Select(place => 4 * FirstCells[block] + place)
            .Select(at => Link.To(at / 4, coarse.Cell(at / 4).IndexOf(paths[at])));
    }

    /// <summary>Gives each cell its part of the map of its block.</summary>
    private MeshShape Curved(MeshShape shape, CoarseMesh coarse, CancellationToken cancellationToken)
    {
        (ShapeSampler sampler, Dictionary<MeshPart, Surface> surfaces) = (new(coarse), []);
        for (int block = 0; block < blocks.CellCount; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int root = blocks.CoarseCell(block);
            foreach (int cell in shape.Maps[root] is null ? [] : CellsOf(block))
            {
                Sample(sampler, shape.Maps[root]!, block, cell, coarse.Cell(cell));
            }

            for (int side = 0; side < 4 && shape.Surfaces.Count > 0; side++)
            {
                if (blocks.CoarseSide(root, block, side) is >= 0 and int rootSide
                    && shape.Surfaces.TryGetValue(MeshPart.Side(blocks.Coarse.Cell(root), Link.Side(rootSide)), out var surface))
                {
                    foreach (int link in SidesOf(Link.To(block, side), coarse))
                    {
                        surfaces[MeshPart.Side(coarse.Cell(Link.Cell(link)), Link.Side(link))] = surface;
                    }
                }
            }
        }

        return sampler.ToShape(shape.FileOrder, surfaces);
    }

    private void Sample(ShapeSampler sampler, CellMap map, int block, int cell, ReadOnlySpan<int> vertices)
    {
        (LayerPattern pattern, Point origin) = (patterns[block], blocks.OriginOf(block));
        Simplex whole = default, straight = default, steps = default;
        for (int corner = 0; corner < 4; corner++)
        {
            whole[corner] = Straight(ordered[4 * block + corner], origin);
        }

        for (int corner = 0; corner < 4; corner++)
        {
            int place = 4 * (cell - FirstCells[block]) + paths.AsSpan(4 * cell, 4).IndexOf(vertices[corner]);
            double[] at = [.. pattern.Points[pattern.Cells[place]]];
            Pull(ordered.AsSpan(4 * block, 4), at);
            straight[corner] = whole.At(at);
            steps[corner] = map.Step(origin, straight[corner]);
        }

        // Three degrees above the elements', the error of the shape is far below theirs; the full degree would cost much more.
        int degree = Math.Min(map.Degree, Math.Max(6, plan.Degree + 3));
        sampler.Add(cell, inner => map.Step(origin, straight.At(inner)) - steps.At(inner), degree, 4 * map.Reach);
    }

    private sealed class Input(Point[] points, int[] cells) : MeshInput(3, points, cells)
    {
        public override Exception Error(string cause) => new FoldException();
    }

    private sealed class FoldException : Exception;
}
