using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>Writes MSH 4.1 and 2.2. The facets or cells that are in the same groups make one entity.</summary>
internal sealed class MshWriter(ExportedMesh mesh, MshOutput output, WorkMeter meter)
{
    private readonly Entity[] entities = [.. EntitiesOf(mesh, mesh.Facets), .. EntitiesOf(mesh, mesh.Cells)];
    private readonly Dictionary<MeshGroup, string> names =
        MshNames.StandIns(mesh.Facets.Groups.Groups.Concat(mesh.Cells.Groups.Groups));

    private int lastTag;

    private IEnumerable<int> CellsInFile =>
        entities.Where(entity => entity.Dimension == mesh.Dimension).SelectMany(entity => entity.Members.ToArray());

    public static void Write(Stream stream, ExportedMesh mesh, MshFormat format, WorkMeter meter)
    {
        bool isVersion4 = format is MshFormat.Text41 or MshFormat.Binary41;
        var output = new MshOutput(stream, binary: format is MshFormat.Binary41 or MshFormat.Binary22, wideSizes: isVersion4);
        var writer = new MshWriter(mesh, output, meter);
        meter.Total = (long)mesh.Points.Length + mesh.Cells.Count + mesh.Facets.Count;
        writer.WriteHeader(isVersion4 ? "4.1" : "2.2");
        if (isVersion4)
        {
            writer.WriteEntities();
            writer.WriteNodes41();
            writer.WriteElements41();
        }
        else
        {
            writer.WriteNodes22();
            writer.WriteElements22();
        }

        // Last, since some programs expect Gmsh's sections to follow each other.
        MshBisectionOrder.Of(mesh, writer.CellsInFile)?.Write(output);
        MshNames.WriteWhole(output, writer.names);
        output.Flush();
    }

    private static IEnumerable<Entity> EntitiesOf(ExportedMesh mesh, ExportedMesh.Simplices simplices)
    {
        int[] nodes = mesh.NodesOf(simplices, GmshNodeOrder.Simplex);
        var bySet = new Buckets(simplices.Groups.SetOf, simplices.Groups.Sets.Count);
        return Enumerable.Range(0, simplices.Groups.Sets.Count).Where(set => !bySet[set].IsEmpty)
            .Select((set, index) => new Entity(simplices, nodes, bySet, set, index + 1));
    }

    private void WriteHeader(string version)
    {
        output.TextLine($"$MeshFormat\n{version} {(output.IsBinary ? 1 : 0)} 8");
        if (output.IsBinary)
        {
            output.Integer(1);
        }

        output.EndSection("MeshFormat");
        MshNames.Write(output, names);
    }

    private void WriteEntities()
    {
        output.TextLine($"$Entities");
        Sizes([.. Enumerable.Range(0, 4).Select(dimension => entities.Count(entity => entity.Dimension == dimension))]);
        (Point Low, Point High) box =
            mesh.Mesh.IsCurved ? (mesh.Points.Aggregate(Point.Min), mesh.Points.Aggregate(Point.Max)) : mesh.Mesh.Coarse.Bounds;
        bool hasGroups = entities.Any(entity => entity.Groups.Length > 0);
        foreach (Entity entity in entities)
        {
            output.Integer(entity.Tag);
            output.Point(box.Low);
            output.Point(box.High);
            int[] numbers = hasGroups ? entity.NumbersOrZero : [];
            output.Size(numbers.Length);
            Array.ForEach(numbers, output.Integer);
            Sizes(0);
        }

        output.EndSection("Entities");
    }

    private void WriteNodes41()
    {
        int count = mesh.Points.Length;
        output.TextLine($"$Nodes");
        Sizes(1, count, 1, count);
        StartBlock(entities[^1], 0, count);
        for (int node = 1; node <= count; node++)
        {
            output.Size(node);
            output.EndRecord();
        }

        foreach (Point point in mesh.Points)
        {
            EndNode(point);
        }

        output.EndSection("Nodes");
    }

    private void WriteElements41()
    {
        int count = mesh.Cells.Count + mesh.Facets.Count;
        output.TextLine($"$Elements");
        Sizes(entities.Length, count, 1, count);
        foreach (Entity entity in entities)
        {
            StartBlock(entity, MshElementType.SimplexNumber(entity.Dimension, mesh.Order), entity.Members.Length);
            foreach (int member in entity.Members)
            {
                output.Size(++lastTag);
                EndElement(entity.NodesOf(member));
            }
        }

        output.EndSection("Elements");
    }

    private void WriteNodes22()
    {
        output.TextLine($"$Nodes\n{mesh.Points.Length}");
        for (int node = 0; node < mesh.Points.Length; node++)
        {
            output.Integer(node + 1);
            EndNode(mesh.Points[node]);
        }

        output.EndSection("Nodes");
    }

    private void WriteElements22()
    {
        output.TextLine($"$Elements\n{entities.Sum(entity => entity.Members.Length * entity.NumbersOrZero.Length)}");

        // Each copy gets an entity of its own. If they shared one, Gmsh would put every copy in every group.
        int entityTag = 0;
        foreach (Entity entity in entities)
        {
            Array.ForEach(entity.NumbersOrZero, number => WriteElements22(entity, number, ++entityTag));
        }

        output.EndSection("Elements");
    }

    private void WriteElements22(Entity entity, int group, int entityTag)
    {
        const int Labels = 2;
        int type = MshElementType.SimplexNumber(entity.Dimension, mesh.Order);
        if (output.IsBinary)
        {
            Sizes(type, entity.Members.Length, Labels);
        }

        foreach (int member in entity.Members)
        {
            output.Integer(++lastTag);
            if (!output.IsBinary)
            {
                output.Integer(type);
                output.Integer(Labels);
            }

            output.Integer(group);
            output.Integer(entityTag);
            EndElement(entity.NodesOf(member));
        }
    }

    private void StartBlock(Entity entity, int kind, int count)
    {
        output.Integer(entity.Dimension);
        output.Integer(entity.Tag);
        output.Integer(kind);
        Sizes(count);
    }

    private void Sizes(params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            output.Size(value);
        }

        output.EndRecord();
    }

    private void EndNode(Point point)
    {
        output.Point(point);
        output.EndRecord();
        meter.Advance();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndElement(ReadOnlySpan<int> vertices)
    {
        foreach (int vertex in vertices)
        {
            output.Size(vertex + 1);
        }

        output.EndRecord();
        meter.Advance();
    }

    private sealed record Entity(ExportedMesh.Simplices Simplices, int[] Nodes, Buckets BySet, int Set, int Tag)
    {
        private readonly int nodesEach = Nodes.Length / Simplices.Count;

        public int Dimension => Simplices.Dimension;

        public MeshGroup[] Groups => Simplices.Groups.Sets[Set];

        /// <summary>0 stands for no group. Without it meshio refuses a file in which other elements have one.</summary>
        public int[] NumbersOrZero => [.. Groups.Select(group => group.Number).DefaultIfEmpty(0)];

        public ReadOnlySpan<int> Members => BySet[Set];

        public ReadOnlySpan<int> NodesOf(int member) => Nodes.AsSpan(member * nodesEach, nodesEach);
    }
}
