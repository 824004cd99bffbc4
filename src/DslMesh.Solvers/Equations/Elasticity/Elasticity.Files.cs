namespace DslMesh;

public sealed partial record Elasticity
{
    /// <summary>
    /// Writes a displacement to a .vtu file as "u", with "stress" (xx, yy, zz, xy, yz, xz) and "vonMises". At a node those two
    /// are the mean over its cells, which mixes the sides of an interface.
    /// </summary>
    /// <inheritdoc cref="Poisson.Write"/>
    public void Write(
        string path, VectorLagrangeFunction solution,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        LagrangeFunction[] fields =
            NodalFields.Of(FormOf(solution, cancellationToken), solution.Components, 7, Read, cancellationToken);
        MeshFile.WriteFields(
            path, [("u", solution.Components), ("stress", fields[..6]), ("vonMises", fields[6..])], progress, cancellationToken);

        void Read(CellLaw law, int point, in Simplex gradients, in Simplex stress, Span<double> values)
        {
            (double xx, double yy, double zz) = (stress[0].X, stress[1].Y, stress[2].Z);
            if (solution.Mesh.Dimension == 2 && Plane == Plane.Strain)
            {
                // σzz = λ div u, which is also the σxx of a stretch by div u along y.
                (Simplex stretch, Simplex response) = (default, default);
                stretch[1] = new Point(0, gradients[0].X + gradients[1].Y);
                law.Flux(point, stretch, ref response);
                zz = response[0].X;
            }

            (Point normal, Point shear) = (new(xx - yy, yy - zz, zz - xx), new(stress[0].Y, stress[1].Z, stress[0].Z));
            double vonMises = double.Hypot(normal.Length / Math.Sqrt(2), Math.Sqrt(3) * shear.Length);
            ((ReadOnlySpan<double>)[xx, yy, zz, shear.X, shear.Y, shear.Z, vonMises]).CopyTo(values);
        }
    }
}
