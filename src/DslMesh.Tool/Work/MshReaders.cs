namespace DslMesh.Tool;

/// <summary>What the programs that read a .msh file ask of its groups.</summary>
internal static class MshReaders
{
    public static Mesh Suit(Request request, Mesh mesh, Action<string> notice)
    {
        if (!Outputs.Has(request.Output, ".msh"))
        {
            return mesh;
        }

        foreach ((MeshGroup group, string standIn) in MshNames.StandIns(mesh.FacetGroups.Concat(mesh.CellGroups)))
        {
            if (standIn != group.Name)
            {
                notice($"Gmsh cannot hold the name of the group {group.Number}, so other programs see it as \"{standIn}\".");
            }
        }

        if (request.Format is not (MshFormat.Text22 or MshFormat.Binary22))
        {
            return mesh;
        }

        int[] grouped = [.. mesh.CellGroups.SelectMany(mesh.CellsIn)];
        int[] loose = [.. Enumerable.Range(0, mesh.CellCount).Except(grouped)];
        if (grouped.Length + loose.Length > mesh.CellCount)
        {
            notice("Some cells are in several groups, and MSH 2.2 lists them once for each. MFEM takes each copy for a cell.");
        }

        HashSet<int> taken = [.. mesh.CellGroups.Concat(mesh.FacetGroups).Select(group => group.Number)];
        if (loose.Length == 0 || taken.Count == 0)
        {
            return mesh;
        }

        int number = Enumerable.Range(1, taken.Count + 1).First(free => !taken.Contains(free));
        notice($"The cells that are in no group are written as the group {number}, since MFEM refuses them beside other groups.");
        return mesh.WithCellGroup(number, null, loose);
    }
}
