using System.Numerics;

namespace DslMesh;

/// <summary>The corners of −∇·(A∇u) + c u = f. A Robin side counts as Neumann, and c does not matter.</summary>
internal sealed class DiffusionCorners(Form form) : CornerRules(form)
{
    public override bool RepeatsExponents => false;

    public override Complex[] Exponents(Fan fan, Junction junction, int count) => ScalarExponents.Leading(junction, count);

    public override double EdgeExponent(Fan fan) => ScalarExponents.Leading(JunctionOf(fan), 1)[0].Real;

    public override Complex[] VertexExponents(Cone cone)
    {
        (ConePatch patch, double[] a) = (new ConePatch(Form, cone), new double[9]);
        Matrix3[] tensors = [.. cone.Cells.Select((cell, i) =>
        {
            Materials.At(cell, Form.Mesh.Vertex(cone.Vertex), patch.Inward[i], a);
            return 1 / Form.Stiffness(cone.Cells[0]) * new Matrix3(
                new(a[0], a[1], a[2]), new(a[3], a[4], a[5]), new(a[6], a[7], a[8]));
        })];
        double doubt = ConeExponents.Accuracy + cone.Creases.Max(crease => crease.Fan.Kink) / Math.PI;
        return [.. ConeExponents.Of(patch, tensors, cone.IsRough)
            .Where(gamma => Math.Max(1, Math.Round(gamma.Real)) is var whole && (gamma - whole).Magnitude > doubt * whole)];
    }

    public override bool DataConflict(Fan fan, Junction junction)
    {
        (SideCondition first, SideCondition last) = (fan.Ends!.Value.First.Condition, fan.Ends.Value.Last.Condition);
        return first.FixesAny || last.FixesAny
            ? first != last
            : Data.Jump(fan, data => data.Load) || Data.Jump(fan, data => new Point(data.Transfer, 0));
    }

    protected override Medium MediumOf(double[] moduli, (Point First, Point Second) plane)
    {
        if (Form.Mesh.Dimension == 2)
        {
            return new ScalarMedium(moduli[0], moduli[3], moduli[1]);
        }

        // Near an edge u hardly varies along it, so only A across it counts.
        var tensor = new SymmetricTensor(moduli[0], moduli[4], moduli[8], moduli[1], moduli[2], moduli[5]);
        return tensor == moduli[0] ? new ScalarMedium(moduli[0], moduli[0], 0) : new ScalarMedium(
            Point.Dot(plane.First, tensor * plane.First), Point.Dot(plane.Second, tensor * plane.Second),
            Point.Dot(plane.First, tensor * plane.Second));
    }
}
