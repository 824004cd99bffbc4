namespace DslMesh;

/// <summary>
/// The measures of a mesh and the shapes of its cells, right at any depth. A curved cell has the angles of its tangents, and
/// the quality of the worst of the straight cells that touch it at its corners.
/// </summary>
public sealed record MeshStatistics
{
    private const int CellsInChunk = 1 << 14;

    private MeshStatistics()
    {
    }

    /// <summary>The area in 2D, the volume in 3D.</summary>
    public double Volume { get; private init; }

    /// <summary>The length or area of the boundary. Both sides of a crack count.</summary>
    public double Boundary { get; private init; }

    /// <summary>The number of facets on the boundary.</summary>
    public int BoundaryFacetCount { get; private init; }

    /// <summary>The smallest size h = volume^(1/d) of a cell.</summary>
    public double SmallestSize { get; private init; }

    /// <summary>The largest size h = volume^(1/d) of a cell.</summary>
    public double LargestSize { get; private init; }

    /// <summary>The most bisections between a coarse cell and a cell.</summary>
    public int DeepestLevel { get; private init; }

    /// <summary>
    /// The lowest quality: a cell's inradius over its longest edge, scaled to 1 for a regular cell. A flat one has 0.
    /// </summary>
    public double WorstQuality { get; private init; }

    /// <summary>The mean quality of the cells.</summary>
    public double MeanQuality { get; private init; }

    /// <summary>The smallest angle between two sides of a cell, in degrees. In 3D it is a dihedral angle.</summary>
    public double SmallestAngle { get; private init; }

    /// <summary>The largest angle between two sides of a cell, in degrees.</summary>
    public double LargestAngle { get; private init; }

    /// <summary>Measures a mesh.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="progress">Receives the fraction done.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static MeshStatistics Of(Mesh mesh, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        var parts = new Tally[Parallelism.ChunkCount(mesh.CellCount, CellsInChunk)];
        Parallelism.For(
            parts.Length, () => mesh, (_, chunk) => parts[chunk] = new Tally(mesh, chunk), progress, cancellationToken);
        return new MeshStatistics
        {
            Volume = mesh.Coarse.Volume + parts.Sum(part => part.CurvedVolume),
            Boundary = parts.Sum(part => part.Boundary),
            BoundaryFacetCount = parts.Sum(part => part.BoundaryFacets),
            SmallestSize = parts.Min(part => part.SmallestSize),
            LargestSize = parts.Max(part => part.LargestSize),
            DeepestLevel = mesh.Levels.Max(),
            WorstQuality = parts.Min(part => part.WorstQuality),
            MeanQuality = parts.Sum(part => part.QualitySum) / mesh.CellCount,
            SmallestAngle = Angle(parts.Min(part => part.ShortestChord)),
            LargestAngle = Angle(parts.Max(part => part.LongestChord)),
        };

        static double Angle(double chord) => double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, chord / 2)));
    }

    private sealed class Tally
    {
        public Tally(Mesh mesh, int chunk)
        {
            for (int cell = chunk * CellsInChunk; cell < Math.Min((chunk + 1) * CellsInChunk, mesh.CellCount); cell++)
            {
                double size = mesh.CellSize(cell);
                (SmallestSize, LargestSize) = (Math.Min(SmallestSize, size), Math.Max(LargestSize, size));
                AddCell(mesh, cell);
            }
        }

        /// <summary>What the shape adds to the volume of the straight cells.</summary>
        public double CurvedVolume { get; private set; }

        public double Boundary { get; private set; }

        public int BoundaryFacets { get; private set; }

        public double SmallestSize { get; } = double.PositiveInfinity;

        public double LargestSize { get; }

        public double WorstQuality { get; private set; } = double.PositiveInfinity;

        public double QualitySum { get; private set; }

        /// <summary>The chord of an angle on the unit circle. Unlike the cosine, it keeps the digits of a small angle.</summary>
        public double ShortestChord { get; private set; } = 2;

        public double LongestChord { get; private set; }

        private void AddCell(Mesh mesh, int cell)
        {
            (int dimension, IMeshShape? curves) = (mesh.Dimension, mesh.Coarse.Shape);
            Simplex corners = mesh.CornersFrom(cell, mesh.OriginOf(cell));
            for (int side = 0; side <= dimension; side++)
            {
                if (mesh.Neighbours[cell * (dimension + 1) + side] < 0)
                {
                    Simplex shape = corners.Normalised(dimension);
                    Boundary += dimension * Math.Abs(shape.SignedVolume(dimension))
                        * shape.BarycentricGradients(dimension)[side].Length
                        * Math.Pow(corners.Extent(dimension), dimension - 1) * (curves?.SideRatio(mesh, cell, side) ?? 1);
                    BoundaryFacets++;
                }
            }

            double quality;
            if (curves?.TangentCell(mesh, cell, 0) is null)
            {
                quality = AddShape(corners, dimension, -1);
            }
            else
            {
                CurvedVolume += mesh.CellVolume(cell) * (1 - 1 / mesh.VolumeRatio(cell));
                quality = Enumerable.Range(0, dimension + 1)
                    .Min(corner => AddShape(curves.TangentCell(mesh, cell, corner)!.Value, dimension, corner));
            }

            (WorstQuality, QualitySum) = (Math.Min(WorstQuality, quality), QualitySum + quality);
        }

        /// <summary>Counts the angles of a straight cell, or those at one of its corners, and gives its quality.</summary>
        private double AddShape(in Simplex corners, int dimension, int corner)
        {
            Simplex shape = corners.Normalised(dimension), normals = shape.BarycentricGradients(dimension);
            double inverseInradius = 0, longestEdge = 0;
            for (int i = 0; i <= dimension; i++)
            {
                double inverseHeight = normals[i].Length;
                if (!double.IsFinite(inverseHeight))
                {
                    // Two curved sides meet at a straight angle.
                    LongestChord = 2;
                    return 0;
                }

                inverseInradius += inverseHeight;
                normals[i] = (1 / inverseHeight) * normals[i];
                for (int j = 0; j < i; j++)
                {
                    if (i != corner && j != corner)
                    {
                        double chord = (normals[i] + normals[j]).Length;
                        (ShortestChord, LongestChord) = (Math.Min(ShortestChord, chord), Math.Max(LongestChord, chord));
                    }

                    longestEdge = Math.Max(longestEdge, (shape[i] - shape[j]).Length);
                }
            }

            return Math.Sqrt(2 * dimension * (dimension + 1)) / (inverseInradius * longestEdge);
        }
    }
}
